namespace Eeg.Emotion;

/// <summary>What one person's data set gives a recogniser, taken as a study takes it.</summary>
internal sealed class PersonalData
{
    public PersonalData(Dataset data, EmotionScheme? scheme, TrainedState trained)
    {
        Trial[] setAside = [.. data.Calibrations, .. data.Teaching];
        if (setAside.Length == 0)
            throw new EegException($"{data.Name} has nothing that calibrates or teaches. Mark rows with use=calibration or use=teach.");
        if (setAside.Select(trial => trial.Subject).Distinct().ToArray() is [_, _, ..] people)
            throw new EegException($"A profile is one person's, and {data.Name} has {ResultText.People(people)}. List only one of them.");

        double? duration = trained.Settled.Recipe.Duration;
        Recording Used(Recording whole) => duration < whole.Duration ? whole.Crop(0, duration) : whole;
        Lesson LessonOf(Trial trial, string label)
        {
            var (signal, baseline) = trial.NamedInErrors(trial.Read);
            return new Lesson(label, Used(signal), baseline);
        }

        Lessons = [.. data.Teaching.Zip(LabelsOf(data, scheme, trained), LessonOf)];
        Recording[] given = [.. data.Calibrations.Select(trial => trial.NamedInErrors(trial.Read).Signal)];
        Calibration = trained.Settled.Recipe.CalibrationStep is null ? [] : CalibrationBasis.Of(trained).ChooseFrom(given, Lessons);
        if (Calibration.Count == 0 && Lessons.Count == 0)
            throw new EegException($"This recogniser was trained without calibration, and {data.Name} has no row with use=teach.");
    }

    public IReadOnlyList<Lesson> Lessons { get; }

    /// <summary>The recordings to calibrate on; none if there are none, or the recipe takes none.</summary>
    public IReadOnlyList<Recording> Calibration { get; }

    private static IEnumerable<string> LabelsOf(Dataset data, EmotionScheme? chosen, TrainedState trained)
    {
        // A person's median is that of all their ratings.
        Dataset rated = data.Trials.Any(trial => data.Teaching.Any(own => own.Subject == trial.Subject))
            ? data
            : data with { Trials = data.Teaching };
        EmotionScheme? scheme = (chosen ?? SchemeNamed(trained.Scheme))?.For(rated);
        foreach (Trial trial in data.Teaching)
        {
            string? label = scheme?.Classify(trial) ?? (chosen is null ? trial.Label : null);
            yield return label ?? throw new EegException(
                $"It is not known which of {string.Join(", ", trained.Classes)} {trial} is. Give it that label, or name the scheme.");
        }
    }

    private static EmotionScheme? SchemeNamed(string? name)
    {
        try
        {
            return name is null ? null : EmotionScheme.Parse(name);
        }
        catch (FormatException)
        {
            // It was a scheme of the user's own.
            return null;
        }
    }
}
