using MathNet.Numerics.Distributions;

namespace Studio;

/// <summary>A recogniser of one person's own, with what their held-out trials say of it.</summary>
internal sealed record Training(Recogniser Recogniser, string Scheme, string Headline, bool IsTrusted, string[] Details)
{
    private const int FewestOfAFeeling = 3;
    private const string Good = "It does better than chance on trials of yours that it had not learned from.";
    private const string Doubtful = "It scores above chance, but something other than your feelings could explain that.";
    private const string Unproven =
        "No evidence yet that it can tell your feelings apart: record more. Until then, its answers are guesses.";

    public static Training Of(Journal journal, string scheme, string? model, CancellationToken cancellation)
    {
        if (!File.Exists(journal.Manifest))
            throw new EegException("Nothing is recorded yet. Go through the second step first.");

        string stem = Path.Combine(journal.Folder, $"{scheme}-{DateTime.Now:yyyyMMdd-HHmmss-fff}");
        EmotionScheme classes = scheme is "quadrants" or "valence" or "arousal"
            ? EmotionScheme.Parse(scheme)
            : throw new ArgumentException("Choose quadrants, valence or arousal.");
        Dataset data = Usable(Datasets.Open(journal.Manifest), classes);
        if (model is null)
            return Train(data, classes, stem, cancellation);

        bool IsTheModel(string file) => File.ReadAllBytes(file).AsSpan().SequenceEqual(File.ReadAllBytes(model));
        return Directory.GetFiles(journal.Folder, "*.eegmodel").Any(IsTheModel)
            ? throw new EegException("That recogniser learned from these very recordings, so they cannot test it. Start without --model.")
            : Teach(Recogniser.Load(model), data, classes, stem);
    }

    private static Dataset Usable(Dataset recorded, EmotionScheme scheme)
    {
        // A rating in the middle is on neither side.
        bool TakesSides(Trial trial) => trial.Ratings is { } rated
            && (scheme.Name == "arousal" || rated.Valence != rated.Midpoint)
            && (scheme.Name == "valence" || rated.Arousal != rated.Midpoint);

        // The simulator's gamma would pass for muscle.
        Dataset data = recorded.Where(TakesSides) with { HasInertStimuli = recorded.IsSimulated };
        if (data.Trials.GroupBy(scheme.Classify).Count(alike => alike.DistinctBy(trial => trial.Stimulus).Count() >= FewestOfAFeeling) < 2)
        {
            throw new EegException($"No evidence yet: record more. It needs two different feelings, each from {FewestOfAFeeling} cues "
                + "or clips at least, and ratings of 5 count for neither.");
        }

        return data;
    }

    // Holding out each stimulus, with all its repeats, keeps the model from scoring by knowing the clip.
    private static Training Train(Dataset data, EmotionScheme scheme, string stem, CancellationToken cancellation)
    {
        Study study = Study.Of(data).LabelledBy(scheme).Using(Recipes.Ensemble());
        StudyResult result = study.ValidatedBy(Protocol.LeaveOneStimulusOut).Run(cancellationToken: cancellation);
        Recogniser trained = study.Train(cancellationToken: cancellation);
        result.Save(stem);
        trained.Save($"{stem}.eegmodel");

        string headline = !result.Chance.IsAboveChance ? Unproven : result.Concerns.Count > 0 ? Doubtful : Good;
        string[] details = [result.Verdict, .. result.Warnings, $"Saved {stem}.eegmodel, with its report in the folder of that name."];
        return new Training(trained, scheme.Name, headline, headline == Good, details);
    }

    private static Training Teach(Recogniser given, Dataset data, EmotionScheme scheme, string stem)
    {
        if (!given.Classes.ToHashSet().SetEquals(scheme.Classes))
            throw new EegException($"The recogniser tells {string.Join(", ", given.Classes)} apart, and {scheme} has other classes.");

        // Half of the stimuli teach, and the others test. Repeats of one are no new evidence, so each counts once.
        Trial[] rated = [.. data.Trials.Where(trial => scheme.Classify(trial) is not null)];
        Trial[] once = [.. rated.DistinctBy(trial => trial.Stimulus)];
        Trial[] test = [.. once.GroupBy(scheme.Classify).SelectMany(alike => alike.Where((_, place) => place % 2 == 1))];
        Recogniser TaughtOn(IEnumerable<Trial> trials) => given.AdjustedTo(data with { Trials = [], Teaching = [.. trials] }, scheme);
        Recogniser half = TaughtOn(rated.Where(trial => test.All(tested => tested.Stimulus != trial.Stimulus)));
        int right = test.Count(trial => AnswerOf(half, trial) == scheme.Classify(trial));

        double chance = test.GroupBy(scheme.Classify).Select(alike => alike.Count() / (double)test.Length).DefaultIfEmpty(1).Max();
        double p = right == 0 ? 1 : 1 - Binomial.CDF(chance, test.Length, right - 1);
        Recogniser taught = TaughtOn(rated);
        taught.SaveProfile($"{stem}.eegprofile");
        string trials = data.IsSimulated ? "the simulated trials" : "your trials";
        string score = $"Taught on half of {trials}, it got {right} of the other {test.Length} right. "
            + $"Always giving the commonest class gets {chance:0%} (p = {p:0.000}). This test runs no controls for blinks or muscles, "
            + "and holds only if the recogniser never learned from these recordings.";
        string[] details = [score, .. taught.Warnings, $"Saved {stem}.eegprofile."];
        return new Training(taught, scheme.Name, p < 0.05 ? Good : Unproven, p < 0.05, details);
    }

    // A trial that cannot be scored counts as wrong.
    private static string? AnswerOf(Recogniser recogniser, Trial trial)
    {
        try
        {
            return recogniser.Predict(trial.Read().Signal).Label;
        }
        catch (EegException)
        {
            return null;
        }
    }
}
