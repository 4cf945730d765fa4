using Eeg.Evaluation;
using Eeg.Models;

namespace Eeg.Benchmarks;

internal enum Dealing
{
    /// <summary>Half of each person's trials are of each class.</summary>
    Balanced,

    /// <summary>A quarter of each person's trials are of the rare class; of two trials, its one has a third of the windows.</summary>
    Unbalanced,

    /// <summary>Half of the stimuli are of each class, for everyone alike.</summary>
    ByStimulus,
}

/// <summary>What one study said.</summary>
internal sealed record Findings(bool IsAboveChance, bool HasConcerns, double Score, Interval? Interval, bool RecipesDiffer);

/// <summary>A study whose labels are dealt at random, comparing LDA on two random sets of features.</summary>
/// <param name="Pool">The features.</param>
/// <param name="Protocol">How trials are divided.</param>
/// <param name="IsCalibrated">Whether each person is z-scored.</param>
/// <param name="Dealing">How labels are dealt.</param>
/// <param name="Effect">What one class adds to the first recipe's features, in SDs; with 0 there is nothing to learn.</param>
internal sealed record DealtStudy(FeaturePool Pool, IProtocol Protocol, bool IsCalibrated, Dealing Dealing, double Effect = 0)
{
    private const int FeaturesInARecipe = 6;

    /// <summary>Whether the first window of each trial is its baseline instead, on which each person is then z-scored.</summary>
    public bool RestsInBaselines { get; init; }

    /// <summary>Null if the protocol refuses the labels that this seed deals, or tests one class only.</summary>
    public Findings? Run(int seed)
    {
        var random = new Random(seed);
        int[] features = Shuffled(Enumerable.Range(0, Pool.Features), random);
        Dictionary<(string, string), float[][]> windows = [];
        var data = new Dataset("dealt", Deal(random, features[..FeaturesInARecipe], windows));
        IStep? onTrials = IsCalibrated ? new Standardise() : null;
        IRecipe RecipeOf(int[] own) => new StoredFeatures(own, windows, RestsInBaselines ? new StoredRest(own) : onTrials);
        IRecipe[] recipes = [.. features.Chunk(FeaturesInARecipe).Take(2).Select(RecipeOf)];
        try
        {
            // A comparison's rows allow for each other, so the first recipe is also run alone.
            Study study = Study.Of(data).ValidatedBy(Protocol).WithSeed(seed);
            Comparison comparison = study.Using(recipes).Compare();
            StudyResult first = study.Using(recipes[0]).Run();
            Metrics metrics = first.PerSample;
            bool differ = comparison.Pairs[0].PValue <= 0.05;
            if (metrics.Pooled.CountOf(0) == 0 || metrics.Pooled.CountOf(1) == 0)
                return null;
            ChanceTest chance = first.Chance;
            return new Findings(chance.IsAboveChance, first.Concerns.Count > 0, chance.Observed, metrics.BalancedAccuracyInterval, differ);
        }
        catch (EegException)
        {
            return null;
        }
    }

    private static T[] Shuffled<T>(IEnumerable<T> items, Random random)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }

    private List<Trial> Deal(Random random, int[] affected, Dictionary<(string, string), float[][]> windows)
    {
        int rareTrials = Dealing == Dealing.Unbalanced ? Math.Max(1, Pool.Trials / 4) : Pool.Trials / 2;
        bool[] DealOnce() => Shuffled(Enumerable.Range(0, Pool.Trials).Select(place => place < rareTrials), random);
        bool[] forEveryone = DealOnce();
        float[] shift = new float[Pool.Features];
        foreach (var (index, feature) in affected.Index())
            shift[feature] = (float)(index % 2 == 0 ? Effect : -Effect);
        float[] Shifted(float[] values) => [.. values.Zip(shift, (value, added) => value + added)];

        List<Trial> trials = [];
        foreach (var (person, own) in Shuffled(Pool.People, random).Take(Pool.PeopleInAStudy).Index())
        {
            foreach (var (place, isRare) in (Dealing == Dealing.ByStimulus ? forEveryone : DealOnce()).Index())
            {
                // The signal only has to differ from the others', since the recipes look their features up.
                Recording signal = Recording.FromSamples(["Cz"], rate: 1, [trials.Count]);
                Recording? baseline = RestsInBaselines ? Recording.FromSamples(["Cz"], rate: 1, own[place][0]) : null;
                var trial = new Trial($"{person}", $"{place}", signal, baseline)
                {
                    Label = isRare ? "rare" : "common",
                    Stimulus = $"{place}",
                    Session = $"{2 * place / Pool.Trials}",
                    Run = $"{place}",
                };
                bool isCut = isRare && Dealing == Dealing.Unbalanced && Pool.Trials == 2;
                float[][] scored = RestsInBaselines ? own[place][1..] : own[place];
                float[][] kept = isCut ? scored[..(scored.Length / 3)] : scored;
                windows[(trial.Subject, trial.Id)] = isRare ? Array.ConvertAll(kept, Shifted) : kept;
                trials.Add(trial);
            }
        }

        return trials;
    }

    /// <summary>Each baseline holds the features of one window as its samples.</summary>
    private sealed class StoredRest(int[] features) : IRestCalibration
    {
        public ITransform Fit(SampleSet samples) => new Standardise().Fit(samples);

        public SampleSet Represent(IReadOnlyList<Recording> rest, ICollection<string> warnings)
        {
            Sample SampleOf(Recording baseline) =>
                new(Array.ConvertAll(features, feature => baseline.Channels[0].Samples.Span[feature]), "someone", "rest");
            return new SampleSet(rest.Select(SampleOf), [features.Length], classes: []);
        }
    }

    private sealed class StoredFeatures(int[] features, Dictionary<(string, string), float[][]> windows, IStep? calibration)
        : IRecipe, IRepresentation
    {
        public string Name => "lda";

        public IReadOnlyDictionary<string, string> Settings => new Dictionary<string, string> { ["features"] = string.Join("+", features) };

        public IRepresentation Representation => this;

        public IStep? Calibration => calibration;

        public ILearner Learner => new Lda { Shrinkage = 0.2 };

        public SampleSet Represent(Trial trial, ICollection<string> warnings)
        {
            IEnumerable<Sample> samples = windows[(trial.Subject, trial.Id)].Select((values, index) =>
            {
                float[] own = Array.ConvertAll(features, feature => values[feature]);
                return new Sample(own, trial.Subject, trial.Id) { Time = new TimeRange(index, 1) };
            });
            return new SampleSet(samples, [features.Length], classes: []);
        }
    }
}
