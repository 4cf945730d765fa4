namespace Eeg.Emotion.Tests;

/// <summary>Each option of a study holds together with the others.</summary>
public sealed class StudyOptionTests : IDisposable
{
    private static readonly Dataset Data = Small.InMemory(
        new Simulation { Subjects = 3, Duration = 5, Baseline = 0 }.Generate().Map(all => all.Pick("F3", "F4", "Fz", "P3", "P4")));

    private static readonly Recipe Plain = Recipes.EntropySvm() with { Window = 2, Calibration = Calibration.None };

    private static readonly SettingGrid Windows = SettingGrid.Of("window", 2, 3);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_search_over_windows_does_not_need_the_window_that_it_replaces()
    {
        Study study = Valence(Data).Using(Plain with { Window = 6 }).Searching(Search.Over(Windows));

        Assert.Equal(Data.Trials.Count, study.Run().Trials.Count);
        Assert.NotEmpty(study.Plan().ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Permutations_never_stop_a_study_whose_true_labels_can_be_split(bool isSearched)
    {
        // Only the last trials are tested. Permuted, the earlier ones can have one class, or too few of one for a search.
        string labels = isSearched ? "ababab" : "aba";
        Trial[] trials = [.. Data.Trials.Take(labels.Length).Select((trial, place) => trial with { Label = $"{labels[place]}" })];
        Study study = Study.Of(new Dataset("few", trials)).Using(Plain).ValidatedBy(Protocol.EarlierToLater()).WithPermutations(19);

        StudyResult result = (isSearched ? study.Searching(Search.Over(Windows)) : study).Run();

        Assert.True(result.Chance is { IsRefitted: true, IsAboveChance: false });
    }

    [Fact]
    public void A_strict_study_stops_in_a_finished_folder_too()
    {
        Trial spoilt = Data.Trials[0].Map(own => Spoilt.Each(own, (channel, at, _) => at < 60 ? double.NaN : channel.Samples.Span[at]));
        Study study = Valence(Data with { Trials = [spoilt, .. Data.Trials.Skip(1)] }).Using(Plain).StoredIn(folder.Path);
        study.Run();

        Assert.Contains("A strict study stops there", Assert.Throws<EegException>(() => study.Strictly().Run()).Message);
    }

    [Fact]
    public void Training_for_another_data_set_takes_its_electrodes_and_gives_the_scores_of_the_study()
    {
        Dataset other = Small.InMemory(
            new Simulation { Seed = 3, Subjects = 1, Duration = 5 }.Generate().Map(all => all.Pick("O1", "P4", "F3", "F4")));
        Study study = Valence(Data).Using(Plain).TestedOn(other);
        float[] expected = [.. study.Run().Trials.SelectMany(trial => trial.Samples).SelectMany(sample => sample.Scores)];

        using Recogniser trained = study.Train();

        Assert.Equal(["F3", "F4", "P4"], trained.Channels);
        Approx.Equal(expected, other.Trials.SelectMany(trial => trained.Predict(trial.Read().Signal).Windows).AllScores(), 1e-3);
    }

    [Fact]
    public void The_correction_for_shared_training_data_goes_by_the_folds_and_not_by_the_name_of_the_protocol()
    {
        Interval? Of(IProtocol protocol) => Valence(Data).Using(Plain).ValidatedBy(protocol).Run().PerSample.BalancedAccuracyInterval;
        IProtocol personal = Protocol.WithinSubject();

        Assert.Equal(Of(personal), Of(new Renamed("mine", personal)));
        Assert.Equal(Of(Protocol.LeaveOneSubjectOut), Of(new Renamed(personal.Name, Protocol.LeaveOneSubjectOut)));
    }

    [Fact]
    public void A_study_closes_its_scratch_file_as_it_ends()
    {
        var keeper = new Keeper();
        var recipe = new CustomRecipe("keeper", ((IRecipe)Plain).Representation, keeper);

        Valence(Data).Using(recipe).KeepingSamplesUpTo(1e-9).Run();
        GC.Collect();

        Assert.Throws<ObjectDisposedException>(() => keeper.Kept![0].Values.ToArray());
    }

    private static Study Valence(Dataset data) => Study.Of(data).LabelledBy(EmotionScheme.Valence);

    private sealed record Renamed(string Name, IProtocol Inner) : IProtocol
    {
        public IEnumerable<Fold> Split(IReadOnlyList<Trial> trials, int seed) =>
            Inner.Split(trials, seed).Select(fold => new Fold(fold.Name, fold.Training, fold.Test));
    }

    private sealed class Keeper : ILearner
    {
        public SampleSet? Kept { get; private set; }

        public IModel Fit(SampleSet training, FitContext? context = null)
        {
            Kept = training;
            return new Lda { Shrinkage = 0.5 }.Fit(training, context);
        }
    }
}
