using System.Diagnostics;

namespace Eeg.Evaluation;

/// <summary>The samples of a few trials, and what making them took.</summary>
/// <param name="Samples">Labelled and calibrated, in a random order.</param>
/// <param name="Shape">That of a sample before calibration.</param>
/// <param name="SamplesPerSecond">For each second of signal.</param>
/// <param name="SecondsToRepresent">For each sample, with all cores at work.</param>
/// <param name="SecondsToCalibrate">Likewise.</param>
internal sealed record SampleProbe(
    SampleSet Samples, IReadOnlyList<int> Shape, double SamplesPerSecond, double SecondsToRepresent, double SecondsToCalibrate)
{
    private const double EnoughSeconds = 2;
    private const long EnoughBytes = 1 << 27;
    private const int EnoughSamples = 4096;

    // The trial stays short beside the study.
    private const double EnoughOfTheTrials = 1.0 / 20;

    public static SampleProbe Of(
        SurveyedTrials data, TrialRepresenter representer, IRecipe recipe, LabelledData labels, StudyMonitor monitor)
    {
        List<TrialOutcome> outcomes = [];
        List<double> secondsPerTrial = [];
        var clock = Stopwatch.StartNew();
        IRepresentation representation = recipe.Representation;
        foreach (Trial[] round in ClassesInTurn(labels).Chunk(Math.Max(Environment.ProcessorCount, 2 * labels.Classes.Count)))
        {
            long started = Stopwatch.GetTimestamp();
            outcomes.AddRange(InParallel.Map(round, trial => representer.RepresentAnew(representation, trial), monitor.CancellationToken));
            secondsPerTrial.Add(Stopwatch.GetElapsedTime(started).TotalSeconds / round.Length);

            SampleSet[] made = [.. outcomes.Where(own => own.IsUsable).Select(own => own.Made!.Samples)];
            bool isEnough = clock.Elapsed.TotalSeconds > EnoughSeconds || outcomes.Count >= EnoughOfTheTrials * labels.Trials.Count
                || made.Sum(set => set.Bytes()) > EnoughBytes || made.Sum(set => set.Count) > EnoughSamples;
            if (isEnough && made.Length > 1 && secondsPerTrial.Count > 1)
                break;
        }

        SampleSet[] parts = [.. outcomes.Where(own => own.IsUsable).Select(own => own.Made!.Samples)];
        if (parts.Length == 0)
            UnusableTrials.EnsureEnoughIsLeft([.. outcomes]);

        var plain = new SampleSet(parts.SelectMany(part => part), parts[0].Shape, [], parts[0].FeatureNames);
        clock.Restart();
        SampleSet calibrated = Calibrate(recipe.Calibration, plain);
        double calibrating = clock.Elapsed.TotalSeconds / plain.Count;

        // The first rounds also wait for the compiler.
        double representing = secondsPerTrial.Skip(secondsPerTrial.Count / 2).Average() * outcomes.Count / plain.Count;
        double signal = outcomes.Sum(own => data.SurveyOf(own.Trial).Duration);
        SampleSet shuffled = labels.Label(calibrated.Subset(Enumerable.Range(0, plain.Count).Shuffled(new Random(0))));
        return new SampleProbe(shuffled, plain.Shape, plain.Count / signal, representing, calibrating);
    }

    private static IEnumerable<Trial> ClassesInTurn(LabelledData labels) =>
        labels.Trials.GroupBy(trial => trial.Label).SelectMany(own => own.Index()).OrderBy(own => own.Index).Select(own => own.Item);

    // As if they were one person's, which costs as much.
    private static SampleSet Calibrate(IStep? step, SampleSet samples)
    {
        ITransform? transform = step?.Fit(samples);
        using var owned = transform as IDisposable;
        return transform?.Apply(samples) ?? samples;
    }
}
