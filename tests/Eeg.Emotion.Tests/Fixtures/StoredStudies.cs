using System.Text.Json;
using Eeg.Data;
using Eeg.Evaluation;
using Eeg.Models;
using Eeg.Signal;
using Microsoft.ML;
using Microsoft.ML.Trainers;

namespace Eeg.Emotion.Tests;

/// <summary>
/// The studies that <c>make_runs.sh</c> had release 0.1.0 leave half done, and that the tests resume. That release stored a lambda under
/// a name that follows from its place in this class, so add nothing above <see cref="RegressionWithPenalty"/>.
/// </summary>
internal static class StoredStudies
{
    public static MLNetLearner RegressionWithPenalty(float penalty) => new(ml => ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(
        new LbfgsMaximumEntropyMulticlassTrainer.Options { L2Regularization = penalty, NumberOfThreads = 1 }));

    public static CustomFeatureRecipe OwnFeatures() => Recipes.OfFeatures(
        "own",
        [new AlphaPower { Segment = 2 }, new MeanSquare(scale: 3), new BandPower { Logarithmic = true }],
        new Standardise().Then(new Pca { Components = 3 }).Then(new Lda { Shrinkage = 0.5 }));

    /// <summary>Each study by the name of its folder. Every recipe passes through <paramref name="change"/>.</summary>
    public static Dictionary<string, Study> All(string manifest, Func<IRecipe, IRecipe> change)
    {
        Dataset data = Datasets.Open(manifest);
        Study Of(params IRecipe[] recipes) => Study.Of(data).Using([.. recipes.Select(change)]);

        IRecipe statistics = Recipes.StatisticsSvm();
        IRecipe wavelets = Recipes.WaveletEnergy();
        IRecipe tangent = Recipes.TangentSpace();
        Dictionary<string, Study> studies = Recipes.Names.Where(Released.Contains).ToDictionary(name => name, name => Of(Shrunk(name)));
        studies["grid-search"] = Of(wavelets).Searching(Search.Over(SettingGrid.Of("classifier", "lda", "knn")), Search.GreedyRegions);
        studies["recipe-search"] = Of(statistics).Searching(Search.Among(change(statistics), change(wavelets), change(OwnFeatures())));
        studies["comparison"] = Of(statistics, statistics.With("c", "10"), wavelets);
        studies["permutations"] = Of(wavelets).ValidatedBy(Protocol.HoldOut()).WithPermutations(19);
        studies["audit"] = Of(statistics).ValidatedBy(Protocol.TrialFolds(2));
        studies["own-features"] = Of(OwnFeatures());
        studies["own-trainer"] = Of(OwnFeatures() with { Learner = new Standardise().Then(RegressionWithPenalty(0.5f)) });
        studies["own-recipe"] = Of(new CustomRecipe("parts", new Energies(), new Standardise().Then(new Knn { Neighbours = 1 }))
        {
            Calibration = new Standardise(),
        });
        IRecipe borrowed = Shrunk("scalogram-svm");
        studies["borrowed-parts"] = Of(new CustomRecipe("borrowed", borrowed.Representation, borrowed.Learner));
        studies["calibrated-trials"] = Of(tangent).ValidatedBy(Protocol.TrialFolds(3));
        return studies;
    }

    /// <summary>Stores every other fold of each study, one finished study, and a recogniser of own parts with its scores.</summary>
    public static void Store(string manifest, string folder)
    {
        Dictionary<string, Study> studies = All(manifest, recipe => recipe);
        foreach (var (name, study) in studies)
        {
            Study stored = study.StoredIn(Path.Combine(folder, name));
            if (name == "audit")
                stored.AuditShard(new Shard(0, 2));
            else
                stored.RunShard(new Shard(0, 2));
        }

        studies["calibrated-trials"].StoredIn(Path.Combine(folder, "calibrated-trials-finished")).Run();

        using Recogniser recogniser = studies["own-features"].Train();
        recogniser.Save(Path.Combine(folder, "own-features.eegmodel"));
        Recognition result = recogniser.Predict(Datasets.Open(manifest).Trials[1].Read().Signal);
        File.WriteAllText(Path.Combine(folder, "own-features.json"), JsonSerializer.Serialize(result.Scores.Values));
    }

    private static string[] Released =>
    [
        "scalogram-svm", "connectivity-cnn", "statistics-svm", "wavelet-energy", "channel-cnn", "grid-cnn3d", "spectral-dnn", "eegnet",
        "tangent-space",
    ];

    private static Recipe Shrunk(string name) => Recipes.Named(name) switch
    {
        ScalogramRecipe scalograms => scalograms with { Columns = 4, ImageSize = 32, Epochs = 0 },
        ConnectivityRecipe connectivity => connectivity with { Order = 4, ImageSize = 32, Epochs = 0, Head = Head.Svm },
        NetworkRecipe network => network with { Epochs = 1, SamplesPerEpoch = 8, Window = 1, Step = 3 },
        Recipe recipe => recipe,
    };

    private sealed record AlphaPower : IFeature
    {
        public double Segment { get; init; } = 1;

        public IEnumerable<FeatureValue> Measure(Recording window) => window.Channels.Select(channel =>
            new FeatureValue($"{channel.Name}.own-alpha", Math.Log(channel.Welch(Segment).Power(Band.Alpha))));
    }

    private sealed class MeanSquare(double scale) : IFeature
    {
        public IEnumerable<FeatureValue> Measure(Recording window) => window.Channels.Select(channel =>
            new FeatureValue($"{channel.Name}.own-square", scale * channel.Samples.ToArray().Average(sample => sample * sample)));
    }

    private sealed record Energies : IRepresentation
    {
        public SampleSet Represent(Trial trial, ICollection<string> warnings)
        {
            Recording signal = trial.Read().Signal;
            float[] energies = [.. signal.Channels.Select(channel => channel.Samples.ToArray().Average(sample => sample * sample))];
            return new SampleSet([new Sample(energies, trial.Subject, trial.Id)], [energies.Length], []);
        }
    }
}
