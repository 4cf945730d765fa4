using System.Runtime.InteropServices;

namespace Eeg.Emotion.Tests;

public sealed class MapAndExportTests : IDisposable
{
    private static readonly Dataset Data = Small.InMemory(new Simulation { Subjects = 4, Effect = 2, EffectRegions = [Region.Occipital] }
        .Generate().Map(all => all.Pick("F3", "F4", "C3", "C4", "P3", "P4", "Oz")));

    private static readonly Study Valence = Study.Of(Data).LabelledBy(EmotionScheme.Valence);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("tangent-space", "c", "0.01", "alpha")]
    [InlineData("entropy-svm", "classifier", "lda", "alpha.entropy")]
    public void Maps_peak_where_the_simulated_effect_is_and_survive_saving(string recipe, string setting, string value, string quantity)
    {
        Valence.Using(Recipes.Named(recipe).With(setting, value)).Run().Save(folder.Path);
        StudyResult result = StudyResult.Load(folder["results.json"]);
        ScalpMap[] alpha = [.. result.BandPowerMaps.Where(map => map.Quantity == "alpha")];
        ScalpMap pattern = result.PatternMaps.Single(map => (map.Quantity, map.Class) == (quantity, "high"));

        Assert.Equal("Oz", alpha[1].Values.MaxBy(high => high.Value - alpha[0].Values[high.Key]).Key);
        Assert.Equal("Oz", pattern.Values.MaxBy(own => own.Value).Key);
        pattern.SaveSvg(folder["map.svg"]);
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(folder["map.svg"]).Root!.Name.LocalName);
    }

    [Fact]
    public void A_pattern_leaves_out_a_feature_that_only_cancels_noise()
    {
        // The first feature is the class plus the second, so both weights are large, and the evidence is the class alone.
        var random = new Random(1);
        Sample Make(int index, float noise) =>
            new(new[] { (index % 2) + noise + (0.05f * random.NextSingle()), noise }, "s", "t", index % 2);
        var samples = new SampleSet(Enumerable.Range(0, 4000).Select(at => Make(at, 3 * random.NextSingle())), [2], ["a", "b"], ["x", "y"]);

        IReadOnlyList<FeatureValue> pattern = new Lda { Shrinkage = 0 }.Fit(samples).Report.Patterns!["b"];

        // The class has variance 1/4 and the noise 3/4.
        Assert.Equal(0.5, pattern[0].Value, 0.05);
        Assert.Equal(0, pattern[1].Value, 0.05);
    }

    [Fact]
    public void Fitting_on_the_exported_files_gives_the_studys_scores()
    {
        IRecipe recipe = Recipes.TangentSpace();
        Study study = Valence.Using(recipe);
        study.Export(folder.Path);
        byte[] Body(string name) => File.ReadAllBytes(folder[name]).SkipWhile(letter => letter != '\n').Skip(1).ToArray();
        int[] labels = MemoryMarshal.Cast<byte, int>(Body("labels.npy")).ToArray();
        float[][] rows = [.. MemoryMarshal.Cast<byte, float>(Body("samples.npy")).ToArray().Chunk(5 * 28)];
        byte[] sides = Body("folds.npy")[^labels.Length..];
        var all = new SampleSet(rows.Select((row, at) => new Sample(row, "s", "t", labels[at])), [5 * 28], ["low", "high"]);
        SampleSet Side(byte side) => all.Subset(Enumerable.Range(0, all.Count).Where(at => sides[at] == side));

        float[][] scores = recipe.Learner.Fit(Side(1)).Predict(Side(2));

        IEnumerable<SamplePrediction> expected = study.Run().Folds[^1].Trials.SelectMany(trial => trial.Samples);
        Assert.Equal(expected.Select(sample => sample.Scores[0]), scores.Select(row => row[0]));
        Assert.Throws<EegException>(() => study.ValidatedBy(Protocol.TrialFolds(2)).Export(folder.Path));
    }
}
