namespace Eeg.Evaluation;

internal static class TrialErrors
{
    /// <summary>Runs work on one trial, and names the trial in an error that does not already name it or its file.</summary>
    public static T NamedInErrors<T>(this Trial trial, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is EegException and not EegFormatException or ArgumentException
            && !error.Message.Contains(trial.ToString(), StringComparison.OrdinalIgnoreCase))
        {
            throw new EegException($"Subject {trial.Subject}, trial {trial.Id}: {error.Message}", error);
        }
    }

    public static Trial Unlabelled(this Trial trial) => trial with { Label = null, Ratings = null, Stimulus = null };

    public static (string Subject, string Id) Key(this Trial trial) => (trial.Subject, trial.Id);
}
