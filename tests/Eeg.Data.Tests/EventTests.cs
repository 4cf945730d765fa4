namespace Eeg.Data.Tests;

/// <summary>A minute at 10 Hz in which each sample is its own time, in tenths of a second.</summary>
public sealed class EventTests : IDisposable
{
    private static readonly Recording Marked = new(
        [new Channel("Cz", 10, [.. Enumerable.Range(0, 600).Select(sample => (float)sample)])],
        [
            new(1, "Stimulus/S  1"), new(6, "stop"), new(10, "Stimulus/S  1"), new(20, "Stimulus/S  1"), new(27, "stop"),
            new(30, "film", Duration: 8), new(58, "Stimulus/S  1"), new(40, "Stimulus/2"), new(41, "Response/2"),
        ]);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Trials_start_from_their_events_with_the_baseline_before_them_and_those_that_do_not_fit_are_listed()
    {
        var cut = new EventCut("s 1") { Start = -0.5, Duration = 4, Baseline = 2, Label = "calm" };

        Dataset data = Datasets.FromEvents(Marked, "S01", cut, new EventCut("film"));

        Assert.Equal(["calm 95-134", "calm 195-234", "film 300-379"], data.Trials.Select(Describe));
        Assert.Equal(Enumerable.Range(75, 20).Select(sample => (float)sample), data.Trials[0].Read().Baseline!.ToArray());
        Assert.Equal(["calm@0.5", "calm@57.5"], data.Skipped.Select(skipped => skipped.Id));
    }

    [Fact]
    public void A_trial_whose_closing_event_is_lost_does_not_swallow_the_next()
    {
        Dataset data = Datasets.FromEvents(Marked, "S01", new EventCut("Stimulus/S 1") { Until = "stop", Label = "calm" });

        Assert.Equal(["calm 10-59", "calm 200-269"], data.Trials.Select(Describe));
        Assert.Equal(2, data.Skipped.Count(skipped => skipped.Reason.Contains("No event 'stop' follows")));
    }

    [Fact]
    public void A_manifest_cuts_as_the_API_does()
    {
        Dataset data = Manifest("calm,S 1,-0.5,4,,2,a", "film,film,,,,,", "tense,s 1,1,,STOP,,", "rest,,50,2,,,");

        Assert.Equal(
            ["calm 95-134", "calm 195-234", "film 300-379", "tense 20-59", "tense 210-269", "rest 500-519"], data.Trials.Select(Describe));
        Assert.Equal(["a@9.5", "a@19.5", "long@30"], data.Trials.Take(3).Select(trial => trial.Id));
        Assert.Equal((2, 4), (data.Trials[0].Read().Baseline!.Duration, data.Skipped.Count));
    }

    [Theory]
    [InlineData("x,S 9,,4,,,", "no event 'S 9'. Choose from: 'Stimulus/S  1', 'stop'")]
    [InlineData("x,2,,4,,,", "Several kinds of event")]
    [InlineData("x,stop,,,,,", "is an instant")]
    [InlineData("x,film,,4,stop,,", "not both")]
    [InlineData("x,,,,stop,,", "none that starts them")]
    [InlineData("x,film,,40,,,", "would end after the recording")]
    public void What_cannot_be_cut_is_refused_with_the_cause(string row, string expected) =>
        Assert.Contains(expected, Assert.Throws<EegFormatException>(() => Manifest(row)).Message);

    private static string Describe(Trial trial)
    {
        float[] samples = trial.Read().Signal.ToArray();
        return $"{trial.Label} {Math.Round(samples[0])}-{Math.Round(samples[^1])}";
    }

    private Dataset Manifest(params string[] rows)
    {
        Marked.SaveEdf(folder["long.edf"]);
        string[] lines = ["file,subject,label,event,start,duration,until,baseline,trial", .. rows.Select(row => $"long.edf,S01,{row}")];
        return Datasets.Open(folder.Write("trials.csv", string.Join("\n", lines)));
    }
}
