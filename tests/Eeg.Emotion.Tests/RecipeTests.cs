namespace Eeg.Emotion.Tests;

public class RecipeTests
{
    public static TheoryData<string> All => [.. Recipes.Names];

    [Fact]
    public void A_search_finds_the_only_region_with_a_simulated_effect()
    {
        StudyResult result = Study.Of(new Simulation { EffectRegions = [Region.Parietal], Effect = 2 }.Generate())
            .LabelledBy(EmotionScheme.Valence).Using(Recipes.WaveletEnergy())
            .ValidatedBy(Protocol.SubjectFolds(3)).Searching(Search.GreedyRegions).Run();

        Assert.All(result.Folds, fold =>
            Assert.Equal("regions=parietal", fold.Choices[0].Candidates.Take(9).MaxBy(candidate => candidate.Score)!.Name));
        Assert.All(result.Folds, fold => Assert.Contains("parietal", fold.Choices[0].Chosen.Split('=', '+')));
    }

    [Fact]
    public void A_recipes_features_go_out_to_ml_net_with_their_names()
    {
        SampleSet samples = Study.Of(new Simulation { Subjects = 1 }.Generate()).Using(Recipes.SpectralDnn()).Samples();

        Assert.Equal(8 * 5, samples.ToDataView().GetRowCount());
        Assert.Equal(("Fp1.theta.logpower", "HVHA"), (samples.FeatureNames![0], samples.Classes[samples[0].Label]));
    }

    [Fact]
    public void A_search_over_scalograms_of_single_channels_finds_it_too()
    {
        StudyResult result = Study.Of(new Simulation { Subjects = 4, EffectRegions = [Region.Occipital], Effect = 2 }.Generate())
            .LabelledBy(EmotionScheme.Valence)
            .Using(Recipes.ScalogramSvm() with { Channels = ["Fz", "Pz", "Oz"], Epochs = 0, ImageSize = 32 })
            .ValidatedBy(Protocol.HoldOut())
            .Searching(Search.AllRegionCombinations)
            .Run();

        Assert.Equal(("regions=occipital", 7), (result.Folds[0].Choices[0].Chosen, result.Folds[0].Choices[0].Candidates.Count));
        Assert.All(result.Trials, trial => Assert.Equal("Oz", Assert.Single(trial.Samples).Channel));
    }

    [Fact]
    public void Two_data_sets_are_filtered_to_what_both_have_and_a_band_outside_it_is_reported()
    {
        Dataset filtered = new Simulation { Subjects = 2 }.Generate() with { Conventions = new() { FilteredTo = new(4, 45) } };

        StudyResult result = Study.Of(new Simulation { Subjects = 2, Seed = 1 }.Generate())
            .Using(Recipes.TangentSpace() with { Regions = [Region.Frontal] }).TestedOn(filtered).Run();

        Assert.Equal("4-45", result.Setup.Settings["pass-band"]);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("The band 1-4 lies outside", StringComparison.Ordinal));
    }

    [Fact]
    public void Windows_with_flat_skin_conductance_are_left_out_and_reported()
    {
        Recording signal = new Simulation().Generate().Trials[0].Read().Signal;
        float[] skin = signal["GSR"].Samples.ToArray();
        skin.AsSpan(0, 5 * 128).Fill(1);
        var trial = new Trial("a", "1", signal.WithChannels([.. signal.Drop("GSR").Channels, signal["GSR"].WithSamples(skin)]));
        List<string> warnings = [];

        SampleSet samples = ((IRecipe)Recipes.StatisticsSvm()).Representation.Represent(trial, warnings);

        Assert.Equal([2, 4, 6, 8], samples.Select(sample => sample.Time.Start));
        Assert.Equal(["Windows were left out where GSR is flat for all of the window."], warnings);
    }

    [Theory]
    [InlineData("statistics-svm", 1, new[] { 198 })]
    [InlineData("grid-cnn3d", 60, new[] { 9, 9, 128 })]
    [InlineData("connectivity-cnn", 55, new[] { 32, 32 })]
    [InlineData("scalogram-svm", 10, new[] { 65, 224 })]
    [InlineData("channel-cnn", 1, new[] { 32, 7680 })]
    public void The_paper_presets_have_the_published_shapes_on_a_deap_layout(string name, int count, int[] shape)
    {
        SampleSet samples = Represent(Recipes.Named(name, Preset.Paper), new Simulation { Duration = 60 }.Generate().Trials[0]);

        Assert.Equal(count, samples.Count);
        Assert.Equal(shape, samples.Shape);
    }

    [Fact]
    public void The_paper_presets_hand_their_networks_the_published_settings()
    {
        static ILearner Of(IRecipe recipe) => recipe.Learner;

        Assert.Equal(new GridCnn(), Of(Recipes.GridCnn3D(Preset.Paper)));
        Assert.True(Of(Recipes.ScalogramSvm(Preset.Paper))
            is FineTuning { Epochs: 20, BatchSize: 32, LearningRate: 0.0004, ImageSize: null, TapPooling: null, Head: Svm });
        Assert.True(Of(Recipes.ConnectivityCnn(Preset.Paper) with { Backbone = Backbone.AlexNet })
            is FineTuning { Epochs: 40, LearningRate: 0.0001, Head: null });
    }

    [Fact]
    public void A_data_sets_conventions_settle_what_is_left_open()
    {
        Dataset data = new Simulation { Subjects = 1, TrialsPerSubject = 1, Duration = 40, Rate = 256 }.Generate() with
        {
            Conventions = new() { IsUnreferenced = true, FilteredTo = new(4, 45), ConnectivityDuration = 30, ConnectivityWindow = 5 },
        };

        IRecipe settled = ((IRecipe)Recipes.ConnectivityCnn(Preset.Paper)).AdaptTo(DataProfile.Of(data), []);

        Assert.Equal(("average", "4-45"), (settled.Settings["reference"], settled.Settings["pass-band"]));
        Assert.Equal(26, settled.Representation.Represent(data.Trials[0], []).Count);
        Assert.Equal(settled.Settings, settled.AdaptTo(DataProfile.Of(data), []).Settings);
    }

    [Theory]
    [InlineData("statistics-svm", "no skin conductance")]
    [InlineData("grid-cnn3d", "none is subtracted")]
    [InlineData("spectral-dnn", "AF3 or AF4")]
    public void What_the_data_lacks_is_done_without_and_said(string name, string expected)
    {
        List<string> warnings = [];
        Trial bare = new Simulation { Baseline = 0 }.Generate().Trials[0].Map(recording => recording.Drop("GSR", "AF3", "AF4"));

        ((IRecipe)Recipes.Named(name)).Representation.Represent(bare, warnings);

        Assert.Contains(warnings, warning => warning.Contains(expected));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_flat_channel_is_named_or_on_request_interpolated(string name)
    {
        Dataset data = new Simulation { Subjects = 2, TrialsPerSubject = 4 }.Generate().Map(recording =>
            recording.WithChannels(
                recording.Channels.Select(channel => channel.Name == "F3" ? channel.WithSamples(new float[channel.Length]) : channel)));

        Assert.StartsWith(
            "Subject S01, trial T01: Channel F3 is flat",
            Assert.Throws<EegException>(() => Study.Of(data).Using(Recipes.Named(name)).Run()).Message);

        List<string> warnings = [];
        IRecipe repairing = Recipes.Named(name) with { Interpolate = true };
        Assert.NotEmpty(repairing.Representation.Represent(data.Trials[0], warnings));
        Assert.Contains("Interpolated F3 (flat).", warnings);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Every_setting_reads_back_what_it_prints(string name)
    {
        Recipe paper = Recipes.Named(name, Preset.Paper);

        Recipe rebuilt = paper.Settings.Skip(1).Aggregate(
            Recipes.Named(name), (recipe, setting) => recipe.With(setting.Key, setting.Value));

        Assert.Equal(paper.Settings.Skip(1), rebuilt.Settings.Skip(1));
    }

    [Fact]
    public void Only_settings_that_change_the_samples_change_the_cache_key()
    {
        static string? Key(IRecipe recipe) => recipe.Representation.Key;
        ConnectivityRecipe recipe = Recipes.ConnectivityCnn();

        Assert.Equal(Key(recipe), Key(recipe with { Epochs = 7, Backbone = Backbone.Vgg19 }));
        Assert.All(
            ["band=beta", "order=9", "measure=pdc", "keep-diagonal=true", "notch=true", "regions=frontal", "step=3", "pass-band=1-40"],
            (string change) => Assert.NotEqual(Key(recipe), Key(recipe.With(change.Split('=')[0], change.Split('=')[1]))));
        Assert.Null(Key(Recipes.OfFeatures("own", [new Hjorth()], new Lda())));
    }

    [Theory]
    [InlineData("colour", "jet", "Its settings are: channels, headset, regions")]
    [InlineData("backbone", "lenet", "Choose from: resnet18, torchvision-resnet18, resnet50, alexnet, vgg19, inception-v3")]
    [InlineData("c", "0,5", "with a point for decimals")]
    [InlineData("window", "-1", "must be above 0")]
    public void A_wrong_setting_is_refused_with_the_choices(string setting, string value, string expected) =>
        Assert.Contains(expected, Assert.Throws<ArgumentException>(() => Recipes.ScalogramSvm().With(setting, value)).Message);

    [Fact]
    public void Scalogram_recipes_with_equal_settings_treat_missing_regions_alike()
    {
        Trial occipital = new Simulation().Generate().Trials[0].Map(recording => recording.Pick("O1", "O2"));
        ScalogramRecipe preset = Recipes.ScalogramSvm();

        Assert.Equal(2, Represent(preset, occipital).Count);
        Assert.Equal(2, Represent(preset.With("regions", "frontal+parietal"), occipital).Count);
        Assert.Throws<EegException>(() => Represent(preset.With("regions", "frontal"), occipital));
    }

    [Fact]
    public void A_search_among_recipes_that_differ_only_in_regions_scores_each_on_its_own_samples()
    {
        Recipe tried = Recipes.ScalogramSvm() with { Channels = ["Fz", "Oz"], Epochs = 0, ImageSize = 32 };
        Search search = Search.Among(tried.With("regions", "frontal"), tried.With("regions", "occipital"));
        Study study = Study.Of(new Simulation { Subjects = 3, Duration = 4 }.Generate()).LabelledBy(EmotionScheme.Valence)
            .ValidatedBy(Protocol.HoldOut()).Searching(search with { Folds = 2 });

        // The study's own recipe is never fitted, so it must make no difference.
        IReadOnlyList<CandidateScore> Scores(Recipe own) => study.Using(own).Run().Folds[0].Choices[0].Candidates;
        Assert.Equal(Scores(tried), Scores(tried with { PassBand = new(30, 45) }));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Every_recipe_offers_class_weights(string name)
    {
        IRecipe plain = Recipes.Named(name);

        Assert.NotEqual(plain.Learner, plain.With("class-weights", "balanced").Learner);
    }

    [Theory]
    [InlineData("svm")]
    [InlineData("logistic")]
    public void With_class_weights_a_rare_class_is_found(string classifier)
    {
        Dataset skewed = new Simulation { Subjects = 4, Duration = 4 }.Generate()
            .Where(trial => trial.Label![0] == 'H' || trial.Id == "T02");
        Recipe recipe = (Recipes.WaveletEnergy() with { Channels = ["F3", "P4"], C = 0.003 }).With("classifier", classifier);
        double Recall(ClassWeights weights) => Study.Of(skewed).LabelledBy(EmotionScheme.Valence)
            .Using(recipe with { ClassWeights = weights }).Run().PerSample.Pooled.RecallOf(0);

        Assert.Equal(0, Recall(ClassWeights.None));
        Assert.InRange(Recall(ClassWeights.Balanced), 0.7, 1);
    }

    private static SampleSet Represent(IRecipe recipe, Trial trial) => recipe.Representation.Represent(trial, []);
}
