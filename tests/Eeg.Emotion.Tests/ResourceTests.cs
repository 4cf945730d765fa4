namespace Eeg.Emotion.Tests;

/// <summary>What a study needs, and how it keeps within that.</summary>
public sealed class ResourceTests : IDisposable
{
    private static readonly Dataset Data =
        Small.InMemory(new Simulation { Subjects = 3, TrialsPerSubject = 4 }.Generate().Map(all => all.Pick("F3", "F4", "P3", "O1")));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("tangent-space")]
    [InlineData("ensemble")]
    [InlineData("dgcnn")]
    public void Samples_read_from_disk_give_the_same_bits(string name)
    {
        Study study = Study.Of(Data).Using(Recipes.Named(name));
        static float[] Scores(StudyResult result) => [.. result.Trials.SelectMany(trial => trial.Scores)];

        Assert.Equal(Scores(study.Run()), Scores(study.KeepingSamplesUpTo(1e-9).CachedIn(folder.Path).Run()));
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_cache_keeps_within_its_limit_and_deletes_only_its_own()
    {
        Directory.CreateDirectory(folder["00"]);
        File.WriteAllBytes(folder["00/mine.samples"], new byte[1]);

        Study.Of(Data).Using(Recipes.EntropySvm()).CachedIn(folder.Path, mostGigabytes: 5e-6).Run();

        Assert.InRange(new DirectoryInfo(folder.Path).GetFiles("*", SearchOption.AllDirectories).Sum(file => file.Length), 1000, 5001);
        Assert.True(File.Exists(folder["00/mine.samples"]));
    }

    [Fact]
    public void A_plan_counts_samples_and_fits_and_stores_nothing()
    {
        StudyCost cost = Study.Of(Data).Using(Recipes.EntropySvm()).Searching(Search.Over(SettingGrid.Of("c", 1, 10)) with { Folds = 2 })
            .StoredIn(folder.Path).Plan();

        // Twelve trials of five windows; three folds, each of two candidates in two inner folds and the final fit.
        Assert.Equal((60, 15), (cost.Samples, cost.Fits));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
        Assert.Contains("Use fewer channels", (cost with { Gigabytes = 1e9 }).ToString());
    }

    [Fact]
    public void A_long_study_runs_although_its_learner_cannot_be_tried_on_few_samples()
    {
        // Four trials of 30 minutes, at one sample a second.
        static Trial Long(int index) =>
            new($"s{index / 2}", $"{index}", Recording.FromSamples(["Fz"], 1, Noise(index))) { Label = $"{index % 2}" };
        static float[] Noise(int seed) => new Random(seed).GetItems<float>([1, 2, 3, 5, 8], 1800);
        var recipe = new CustomRecipe("picky", new Seconds(), new RefusingFewerThan(3600));
        var log = new ProgressLog();

        StudyResult result = Study.Of(new Dataset("long", Enumerable.Range(0, 4).Select(Long))).Using(recipe).Run(log);

        Assert.Equal(4, result.Trials.Count);
        Assert.StartsWith("none, since a short trial failed", log.Plan);
    }

    [Fact]
    public void A_lost_sample_of_skin_conductance_is_bridged_and_reported()
    {
        Dataset data = new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate().Map(all =>
            Spoilt.Each(all.Pick("F3", "GSR"), (own, at, _) => own.Name == "GSR" && at == 100 ? float.NaN : own.Samples.Span[at]));
        Study study = Study.Of(data).Using(Recipes.StatisticsSvm(Preset.Paper));

        StudyResult result = study.Run();

        Assert.Equal(8, result.Trials.Count);
        Assert.Contains(result.Warnings, warning => warning.Contains("GSR lost a few samples"));
        Assert.Throws<EegException>(() => study.Strictly().Run());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Mixed_units_of_a_sensor_are_reported(bool areMixed)
    {
        Trial In(Trial trial, string unit) => trial.Map(all =>
            all.WithChannels([all["F3"], all["GSR"].WithSamples(all["GSR"].Samples, unit: unit)]));
        Dataset plain = new Simulation { Subjects = 2, TrialsPerSubject = 4, Duration = 4 }.Generate();
        Dataset data = plain with { Trials = [.. plain.Trials.Select(own => In(own, areMixed && own.Subject == "S01" ? "nS" : "Ohm"))] };

        StudyResult result = Study.Of(data).Using(Recipes.StatisticsSvm()).Run();

        Assert.Equal(areMixed, result.Warnings.Any(warning => warning.Contains("GSR in different units: nS, Ohm")));
    }

    private sealed class Seconds : IRepresentation
    {
        public SampleSet Represent(Trial trial, ICollection<string> warnings) =>
            new(trial.Read().Signal.ToArray().Select(value => new Sample(new[] { value }, trial.Subject, trial.Id)), [1], []);
    }

    private sealed record RefusingFewerThan(int Samples) : ILearner
    {
        public IModel Fit(SampleSet training, FitContext? context = null) =>
            training.Count < Samples ? throw new InvalidOperationException("Too few.") : new Lda().Fit(training, context);
    }
}
