namespace Eeg.Evaluation.Tests;

public class ProtocolTests
{
    public static TheoryData<string> Honest =>
        ["loso", "subjects:3", "trials:4", "within-subject:4", "leave-one-trial-out", "leave-one-stimulus-out", "hold-out"];

    [Theory]
    [MemberData(nameof(Honest))]
    public void Folds_partition_any_data(string name)
    {
        var random = new Random(5);
        for (int round = 0; round < 40; round++)
        {
            IReadOnlyList<Trial> trials =
                Toy.Data(random.Next(2, 9), random.Next(6, 12), classes: round % 2 == 0 ? ["a", "b"] : ["a", "b", "c"]).Trials;
            Fold[] folds = [.. Protocol.Parse(name).Split(trials, round)];
            Trial[] tested = [.. folds.SelectMany(fold => fold.Test)];

            Assert.Equal(tested.Length, tested.Distinct().Count());
            Assert.True(name == "hold-out" || tested.Length == trials.Count);
            Assert.Equal(tested, Protocol.Parse(name).Split(trials, round).SelectMany(fold => fold.Test));
            Assert.All(folds, fold =>
            {
                var population = name.StartsWith("within", StringComparison.Ordinal)
                    ? trials.Where(trial => trial.Subject == fold.Test[0].Subject)
                    : trials;
                Assert.Equal(population.Except(fold.Test), fold.Training);
                if (name is "loso" or "subjects:3" or "hold-out")
                    Assert.Empty(fold.Training.IntersectBy(fold.Test.Select(trial => trial.Subject), trial => trial.Subject));
                if (name == "leave-one-stimulus-out")
                    Assert.DoesNotContain(fold.Training, trial => trial.Stimulus == fold.Test[0].Stimulus);
                if (name == "trials:4")
                {
                    Assert.All(trials.GroupBy(trial => trial.Label), all =>
                        Assert.Equal(all.Count() / 4.0, fold.Test.Count(trial => trial.Label == all.Key), 0.99));
                }
            });
        }
    }

    [Theory]
    [MemberData(nameof(Honest))]
    public void No_test_trial_reaches_scaling_fitting_or_a_search(string name)
    {
        List<(string, string)> seenSinceLastTest = [];
        List<HashSet<(string, string)>> seenByFold = [];
        Dataset data = Toy.Data(people: 4);
        Fold[] folds = [.. Protocol.Parse(name).Split(data.Trials, Eeg.Shared.Seeds.Derive(0, "folds"))];
        void Note(SampleSet samples) => seenSinceLastTest.AddRange(samples.Select(sample => (sample.Subject, sample.Trial)));

        // With 2 candidates and 2 inner folds, every fifth prediction is the outer test. All before it is training.
        int predictions = 0;
        var spy = new SpyStep(Note).Then(new Nearest(Note, (_, test) =>
        {
            Assert.All(test, sample => Assert.Equal(Sample.Unlabelled, sample.Label));
            if (++predictions % 5 != 0)
            {
                Note(test);
                return;
            }

            seenByFold.Add([.. seenSinceLastTest]);
            seenSinceLastTest.Clear();
        }));
        StudyResult result = Study.Of(data).Using(new ToyRecipe { Learner = spy }).ValidatedBy(Protocol.Parse(name))
            .Searching(Search.Over(SettingGrid.Of("noise", 0, 1)) with { Folds = 2 }).Run();

        Assert.Equal(folds.Length, seenByFold.Count);
        foreach (var (fold, seen, tested) in folds.Zip(seenByFold, result.Folds))
        {
            Assert.Equal(fold.Training.Select(trial => (trial.Subject, trial.Id)).ToHashSet(), seen);
            Assert.DoesNotContain(tested.Trials, trial => seen.Contains((trial.Subject, trial.Trial)));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_session_is_left_out_in_turn_whether_or_not_people_share_its_name(bool shared)
    {
        Trial[] trials = [.. Toy.Data(people: 3).Trials.Select((trial, index) =>
            trial with { Session = (shared ? "" : $"{trial.Subject}-") + (index % 8 < 4 ? "10" : "9") })];

        Fold[] folds = [.. Protocol.Parse("leave-one-session-out").Split(trials, 0)];

        Assert.Equal([(12, 12), (12, 12)], folds.Select(fold => (fold.Training.Count, fold.Test.Count)));
        Assert.All(folds, fold => Assert.Single(fold.Test.DistinctBy(trial => trial.Session![^1])));
        Assert.Contains("Add a session column", Refusal(Toy.Data(), Protocol.LeaveOneSessionOut));
    }

    [Fact]
    public void Later_trials_are_those_of_the_last_session_run_and_time_however_they_are_listed()
    {
        string[] occasions = ["10 1 0", "2 1 0", "2 10 50", "2 10 0", "2 9 0", "1 3 0", "1 2 0", "1 1 0"];
        Trial[] trials = [.. Toy.Data(people: 1).Trials.Zip(occasions.Select(text => text.Split(' ')), (trial, at) =>
            trial with { Session = at[0], Run = at[1], Source = new($"/{at[0]}-{at[1]}", new(at[2] == "0" ? 0 : 50, 10)) })];
        Study study = Study.Of(new("ordered", trials)).Using(new ToyRecipe()).ValidatedBy(Protocol.Parse("earlier-to-later:0.25"));

        Assert.Equal(["t0", "t2"], study.Run().Trials.Select(trial => trial.Trial));
        Assert.DoesNotContain(study.Run().Warnings, warning => warning.Contains("order listed"));
        Assert.Contains(Toy.Study().ValidatedBy(Protocol.EarlierToLater()).Run().Warnings, warning => warning.Contains("order listed"));
    }

    [Fact]
    public void People_and_stimuli_are_held_out_at_once_and_every_trial_is_tested()
    {
        IReadOnlyList<Trial> trials = Toy.Data(people: 7).Trials;

        Fold[] folds = [.. Protocol.SubjectsAndStimuli().Split(trials, 3)];

        Assert.Equal(trials.Select(trial => trial.Key()).Order(), folds.SelectMany(fold => fold.Test).Select(trial => trial.Key()).Order());
        Assert.All(folds, fold => Assert.Equal(
            trials.Where(trial => fold.Test.All(tested => tested.Subject != trial.Subject && tested.Stimulus != trial.Stimulus)),
            fold.Training));
    }

    [Fact]
    public void Representations_and_calibration_see_no_labels()
    {
        List<SampleSet> calibrated = [];
        var recipe = new ToyRecipe { Calibration = new SpyStep(samples => { lock (calibrated) calibrated.Add(samples); }) };

        StudyResult result = Study.Of(Toy.Data()).Using(recipe).Run();

        Assert.All(recipe.Seen, trial => Assert.True(trial is { Label: null, Ratings: null, Stimulus: null }));
        Assert.Equal(6, calibrated.Count);
        Assert.All(calibrated, samples =>
            Assert.Equal(Sample.Unlabelled, Assert.Single(samples.Select(sample => (sample.Subject, sample.Label)).Distinct()).Label));
        Assert.Contains("Calibration was used", result.Verdict);
        Assert.Contains("No calibration", Toy.Study().Run().Verdict);
    }

    [Fact]
    public void Shuffled_windows_test_each_sample_once_and_score_on_nothing()
    {
        StudyResult result = Study.Of(Toy.Data(effect: 0)).Using(new ToyRecipe()).ValidatedBy(Protocol.ShuffledWindows()).Run();

        Assert.All(result.Trials, trial => Assert.Equal(Enumerable.Range(0, 10), trial.Samples.Select(sample => (int)sample.Start)));
        Assert.Equal(1, result.SampleAccuracy);
        Assert.StartsWith("Not to be trusted", result.Verdict);
    }

    [Fact]
    public void A_protocol_of_your_own_may_not_share_a_trial()
    {
        IProtocol careless = Protocol.Of("careless", (trials, _) => [new Fold("1", trials, [trials[3] with { Label = "forged" }])]);

        Assert.Contains("subject s0, trial t3 is both in training and in test", Refusal(Toy.Data(), careless));
    }

    [Theory]
    [InlineData(9.5, true)]
    [InlineData(10, false)]
    public void Trials_cut_from_overlapping_time_of_one_file_are_refused(double step, bool overlaps)
    {
        var data = new Dataset("cuts", Toy.Data().Trials.Select((trial, index) =>
            trial with { Source = new($"/{trial.Subject}.edf", new(index % 8 * step, 10)) }));
        Study study = Study.Of(data).Using(new ToyRecipe());

        Assert.Equal(
            overlaps, Record.Exception(() => study.ValidatedBy(Protocol.TrialFolds()).Run())?.Message.Contains("overlaps") ?? false);
        Assert.Equal(48, study.Run().Trials.Count);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(15, false)]
    public void Adjoining_pieces_of_one_recording_draw_a_warning(double step, bool adjoin)
    {
        var pieces = Toy.Data().Trials.Select((trial, index) =>
            trial with { Source = new($"/{trial.Subject}-{trial.Label}.edf", new(index % 8 / 2 * step, 10)) });

        StudyResult result = Study.Of(new("pieces", pieces)).Using(new ToyRecipe()).ValidatedBy(Protocol.TrialFolds()).Run();

        Assert.Equal(adjoin, result.Warnings.Any(warning => warning.Contains("directly adjoin")));
    }

    [Fact]
    public void One_recording_under_two_names_is_refused()
    {
        Dataset data = Toy.Data();

        Assert.Contains("the very samples of", Refusal(
            new("copied", [.. data.Trials, data.Trials[0] with { Subject = "twin" }]), Protocol.LeaveOneSubjectOut));
    }

    [Fact]
    public void A_protocol_that_the_data_cannot_support_is_refused_with_the_reason()
    {
        Assert.Contains("only subject s0. Use the protocol within-subject", Refusal(Toy.Data(people: 1), Protocol.LeaveOneSubjectOut));
        Assert.Contains("subject s0 has 1 of calm, 1 of tense", Refusal(Toy.Data(trials: 2), Protocol.WithinSubject()));
        Assert.Contains("Add a stimulus column", Refusal(
            new("plain", Toy.Data().Trials.Select(trial => trial with { Stimulus = null })), Protocol.LeaveOneStimulusOut));
        Assert.Contains("fewer than two classes", Refusal(Toy.Data(trials: 2), Protocol.LeaveOneStimulusOut));
        Assert.Contains("Choose from: loso", Assert.Throws<FormatException>(() => Protocol.Parse("kfold")).Message);
    }

    [Fact]
    public void A_second_data_set_is_tested_by_the_shared_electrodes()
    {
        Dataset other = Toy.Data(people: 2, seed: 9, electrodes: ["O1", "Cz", "P3", "F3"]);
        var spy = new Nearest(training =>
        {
            Assert.Equal(3, training.Width);
            Assert.All(training, sample => Assert.StartsWith("training/", sample.Subject));
        });

        StudyResult result = Toy.Study(spy).TestedOn(other).Run();

        Assert.Equal(16, result.Trials.Count);
        Assert.True(result.SampleAccuracy > 0.9);
        Assert.StartsWith("Better than chance on another data set", result.Verdict);
        Assert.Contains(result.Warnings, warning => warning.Contains("no test on new people"));
        Assert.Contains(result.Warnings, warning => warning.EndsWith("F3, P3, O1.", StringComparison.Ordinal));
    }

    private static string Refusal(Dataset data, IProtocol protocol) =>
        Assert.Throws<EegException>(() => Study.Of(data).Using(new ToyRecipe()).ValidatedBy(protocol).Run()).Message;

    private sealed class SpyStep(Action<SampleSet> onFit) : IStep, ITransform
    {
        public ITransform Fit(SampleSet samples)
        {
            onFit(samples);
            return this;
        }

        public SampleSet Apply(SampleSet samples) => samples;
    }
}
