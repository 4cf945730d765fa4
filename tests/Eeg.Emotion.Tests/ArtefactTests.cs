namespace Eeg.Emotion.Tests;

public sealed class ArtefactTests : IDisposable
{
    private static readonly string[] Few = ["Fp1", "Fp2", "F3", "F4", "P3", "P4"];

    private static readonly Dataset Clean =
        Small.InMemory(new Simulation { Subjects = 2, TrialsPerSubject = 4, Duration = 16 }.Generate().Map(all => all.Pick(Few)));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SharedTheory("data/eegmat")]
    [InlineData("Subject01_1.edf", false)]
    [InlineData("Subject07_1.edf", true)]
    public void ICA_takes_blinks_out_of_real_EEG_and_leaves_occipital_alpha(string file, bool isAveraged)
    {
        Recording Prepared(Recording eeg) => (isAveraged ? eeg.ReferenceToAverage() : eeg).HighPass(1);
        Recording raw = EegFile.Read(TestFiles.Shared($"data/eegmat/{file}"), new() { Duration = 60 }).Pick(ChannelKind.Eeg).Resample(128);
        Recording clean = Prepared(raw);
        Recording blinking = Prepared(Blinks.AddTo(raw));

        Recording cleaned = blinking.RemoveEyesByIca();

        Assert.InRange(Blinks.Left(clean, blinking, cleaned).Blinks, 0, 0.1);
        Assert.InRange(Blinks.AlphaChange(clean, cleaned), -0.05, 0.05);
        Assert.StartsWith("ICA removed 1 of", cleaned.Warnings[^1]);
    }

    [Theory]
    [InlineData("regression", true, "Regressed out VEOG+")]
    [InlineData("ica", true, "ICA removed 1 of 6 components as the eyes, judged by VEOG+.")]
    [InlineData("ica", false, "ICA removed 1 of 6 components as the eyes, judged by Fp1, Fp2.")]
    public void A_recipe_removes_the_eyes_says_so_and_does_the_same_when_saved(string way, bool hasEog, string report)
    {
        Recording Blinking(Recording eeg)
        {
            Channel[] eog = hasEog ? [new Channel("VEOG+", eeg.Rate, Blinks.Course(eeg.Length, eeg.Rate), ChannelKind.Eog)] : [];
            return eeg.WithChannels([.. Blinks.AddTo(eeg).Channels, .. eog]);
        }

        static double Variance(Dataset data, Recipe recipe) => Study.Of(data).Using(recipe).Samples().Average(own => own.Values.Span[0]);
        Recipe plain = Recipes.TangentSpace() with { Calibration = Calibration.None, Regions = [Region.Frontal] };
        Recipe cleaning = plain.With("remove-eyes", way).With("eye-fit", "recording");
        Dataset blinking = Clean.Map(Blinking);
        Recording recording = blinking.Trials[0].Read().Signal;

        using Recogniser trained = Study.Of(blinking).Using(cleaning).Train();
        trained.Save(folder["model"]);
        using Recogniser loaded = Recogniser.Load(folder["model"]);

        // The first value is the power of F3 from 1 to 4 Hz.
        double added = Variance(blinking, plain) - Variance(Clean, plain);
        Assert.InRange((Variance(blinking, cleaning) - Variance(Clean, plain)) / added, -0.1, 0.1);
        Assert.Contains(trained.Warnings, warning => warning.Contains(report));
        Assert.Equal(trained.Predict(recording).Windows.AllScores(), loaded.Predict(recording).Windows.AllScores());
        Assert.Contains("needs a whole recording", Assert.Throws<EegException>(() => loaded.Listen(Few, 128)).Message);
    }

    [Fact]
    public void ICA_leaves_a_recording_without_blinks_as_it_is()
    {
        Recording eeg = Clean.Trials[0].Read().Signal;

        Assert.Equal(eeg.ToArray(), eeg.RemoveEyesByIca().ToArray());
    }

    [Fact]
    public void Windows_that_swing_too_far_are_left_out_of_studies_and_declined_offline_and_live()
    {
        // Trial n has a spike in each of its first n windows of 4 s, so the fourth has no other.
        static Recording Spiked(Recording eeg, int count) => Spoilt.Each(eeg, (own, at, _) =>
            own.Samples.Span[at] + (own.Name == "F4" && at % 512 == 256 && at < 512 * count ? 600 : 0));
        Dataset data = Clean with { Trials = [.. Clean.Trials.Select((trial, index) => trial.Map(eeg => Spiked(eeg, (index % 4) + 1)))] };
        Study study = Study.Of(data).Using(Recipes.WaveletEnergy() with { Step = 4, RejectAbove = 300, Classifier = Classifier.Knn });
        Recording recording = data.Trials[0].Read().Signal;

        StudyResult result = study.Run();
        using Recogniser recogniser = study.Train();

        Assert.Equal([3, 2, 1, 3, 2, 1], result.Trials.Select(trial => trial.Samples.Count));
        Assert.Contains("In 8 of 8 trials: Rejected 1 to 4 of 4 windows, which swing over 300 µV.", result.Warnings);
        Assert.Contains(result.Warnings, warning => warning.Contains("In 2 of 8 trials: No sample is left"));
        Assert.All([recogniser.Predict(recording).Windows, recogniser.Listen(Few, 128).PushAll(recording, 99)], predictions =>
            Assert.True(predictions is [{ Fault: { } fault }, { Fault: null }, ..] && fault.Contains("at F4 swings over 300")));
    }
}
