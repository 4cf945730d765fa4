namespace Workbench;

/// <summary>What a data set holds, found by reading every trial once.</summary>
internal sealed class DatasetSummary
{
    private readonly Dataset data;
    private readonly TrialSummary[] read;
    private readonly SkippedTrial[] skipped;

    public DatasetSummary(Dataset data, CancellationToken cancellationToken)
    {
        this.data = data;
        var all = data.Trials.Select(trial => Read(trial, cancellationToken)).ToArray();
        read = [.. all.Select(own => own.Summary).OfType<TrialSummary>()];
        skipped = [.. data.Skipped, .. all.Select(own => own.Failure).OfType<SkippedTrial>()];
    }

    public IEnumerable<string> Warnings => data.Warnings.Concat(read.SelectMany(trial => trial.Warnings.Distinct()).CountBy(text => text)
        .Select(count => $"In {count.Value} of {read.Length} trials: {count.Key}"));

    private string[] People => [.. read.Select(own => own.Trial.Subject).Distinct()];

    // A study takes the data set's labels, or else the quadrants of its ratings.
    private IEnumerable<IGrouping<string, Trial>> Classes => read.Select(own => own.Trial)
        .GroupBy(trial => EmotionScheme.Labels.Classify(trial) ?? EmotionScheme.Quadrants.Classify(trial) ?? "(none)")
        .OrderBy(alike => alike.Key, StringComparer.Ordinal);

    private IEnumerable<KeyValuePair<ChannelName, int>> Channels => read.SelectMany(own => own.Channels.Distinct()).CountBy(own => own);

    public string AsJson() => JsonOutput.Of(new
    {
        name = data.Name,
        people = People,
        trials = read.Length,
        calibrations = data.Calibrations.Count,
        teaching = data.Teaching.Count,
        classes = Classes.Select(alike => new { name = alike.Key, trials = alike.Count(), people = CountPeople(alike) }),
        channels = Channels.Select(own => new { name = own.Key.Name, kind = own.Key.Kind, rate = own.Key.Rate, trials = own.Value }),
        skipped = skipped.Select(own => new { subject = own.Subject, trial = own.Id, reason = own.Reason }),
        warnings = Warnings,
    });

    public IEnumerable<string> AsLines()
    {
        yield return $"{data.Name}: {Counts.Of(read.Length, "trial")} of {Counts.OfPeople(People.Length)}"
            + (data.IsSimulated ? " (simulated EEG)" : "");
        if (read.Length > 0)
        {
            string counts = Span(read.CountBy(own => own.Trial.Subject).Select(count => (double)count.Value));
            yield return $"People    {string.Join(", ", People)}";
            string baselines = Span(read.Select(own => own.BaselineSeconds));
            yield return $"Trials    {counts} for each person, of {Span(read.Select(own => own.Seconds))} s"
                + (baselines == "0" ? "" : $", with baselines of {baselines} s");
        }

        if (data.Calibrations.Count > 0)
        {
            yield return $"Rest      {Counts.Of(data.Calibrations.Count, "recording")} of "
                + $"{Counts.OfPeople(CountPeople(data.Calibrations))}, to calibrate on";
        }

        if (data.Teaching.Count > 0)
        {
            yield return $"Teaching  {Counts.Of(data.Teaching.Count, "trial")} of {Counts.OfPeople(CountPeople(data.Teaching))}, "
                + "which are never scored";
        }

        foreach (var alike in Classes)
            yield return $"Class     {alike.Key}: {Counts.Of(alike.Count(), "trial")} of {Counts.OfPeople(CountPeople(alike))}";
        foreach (var alike in Channels.GroupBy(own => (own.Key.Kind, own.Key.Rate, Trials: own.Value), own => own.Key.Name))
        {
            string where = alike.Key.Trials == read.Length ? "every trial" : $"{alike.Key.Trials} trials";
            yield return $"Channels  {alike.Count()} {alike.Key.Kind} at {alike.Key.Rate:0.###} Hz in {where}: {string.Join(" ", alike)}";
        }

        foreach (var alike in skipped.GroupBy(own => own.Reason))
        {
            yield return $"Skipped   {alike.Count()}: {alike.Key}";
            foreach (var ofPerson in alike.GroupBy(own => own.Subject, own => own.Id))
                yield return $"            {ofPerson.Key}: {string.Join(", ", ofPerson)}";
        }
    }

    private static int CountPeople(IEnumerable<Trial> trials) => trials.DistinctBy(trial => trial.Subject).Count();

    private static string Span(IEnumerable<double> values) =>
        string.Join("-", new[] { values.Min(), values.Max() }.Select(value => $"{value:0.#}").Distinct());

    private static (TrialSummary? Summary, SkippedTrial? Failure) Read(Trial trial, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            var (signal, baseline) = trial.Read();
            ChannelName[] channels =
                [.. signal.Channels.Select(own => new ChannelName(own.StandardName, JsonOutput.NameOf(own.Kind), own.Rate))];
            return (new TrialSummary(trial, signal.Duration, baseline?.Duration ?? 0, channels, signal.Warnings), null);
        }
        catch (EegException error)
        {
            return (null, new SkippedTrial(trial.Subject, trial.Id, $"It cannot be read, which would stop a study. {error.Message}"));
        }
    }

    private sealed record ChannelName(string Name, string Kind, double Rate);

    private sealed record TrialSummary(
        Trial Trial, double Seconds, double BaselineSeconds, ChannelName[] Channels, IReadOnlyList<string> Warnings);
}
