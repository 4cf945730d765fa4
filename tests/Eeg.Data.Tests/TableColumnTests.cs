namespace Eeg.Data.Tests;

/// <summary>Tables of noise at 100 Hz, with other columns that could mislead. Each person has two trials of 200 rows.</summary>
public sealed class TableColumnTests : IDisposable
{
    private const int Rows = 1200;

    private static readonly ReadOptions AtRate = new() { Rate = 100 };
    private static readonly (string, Func<int, object>) Subject = ("subject", row => row / 400), TrialId = ("trial", row => row / 200 % 2);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void People_at_different_rates_are_refused()
    {
        string path = Table(Subject, ("time (s)", row => row % 400 / (row < 400 ? 80.0 : 100)), ("label", row => row / 200 % 2));

        Assert.Contains("80 Hz from sample 1, and 100 Hz", Assert.Throws<EegFormatException>(() => Datasets.Open(path)).Message);
    }

    [Fact]
    public void Words_under_another_heading_are_a_class_only_with_a_warning_and_never_beside_ratings()
    {
        (string, Func<int, object>) gender = ("gender", row => row < 400 ? "F" : "M");

        Assert.Contains(Datasets.Open(Table(Subject, TrialId, gender), AtRate).Warnings, warning => warning.Contains("from gender"));
        Dataset rated = Datasets.Open(Table(Subject, TrialId, gender, ("valence", row => 1 + (row / 300)), ("arousal", _ => 2)), AtRate);
        Assert.All(rated.Trials, trial => Assert.Null(trial.Label));
        Assert.Contains(rated.Warnings, warning => warning.Contains("No rating is above 5"));
    }

    [Fact]
    public void The_person_is_the_column_that_varies_and_a_label_in_the_first_row_holds_for_its_trial()
    {
        object Label(int row) => row % 200 > 0 ? "" : row % 400 == 0 ? "bad mood" : "good mood";

        Dataset data = Datasets.Open(Table(("user", _ => "admin"), Subject, TrialId, ("label", Label)), AtRate);

        Assert.Equal(["0", "1", "2"], data.Trials.Select(trial => trial.Subject).Distinct());
        Assert.Equal(["bad mood", "good mood"], data.Trials.Take(2).Select(trial => trial.Label));
        Assert.All(data.Trials, trial => Assert.Single(trial.Read().Signal.Pick(ChannelKind.Eeg).Windows(2)));
    }

    [Fact]
    public void A_repeated_mark_of_bad_signal_lasts_and_an_axis_is_no_class()
    {
        string path = Table(("marker", row => row is >= 100 and < 350 ? "BAD_blink" : ""), ("Y", row => row / 50), ("Z", _ => 1));

        Assert.Equal([new RecordingEvent(1, "BAD_blink", 2.5)], EegFile.Read(path, AtRate).Events);
    }

    [Fact]
    public void Losses_are_found_beside_a_row_number_and_not_in_swapped_counts_or_a_clock()
    {
        int Segments(params (string, Func<int, object>)[] columns) => EegFile.Read(Table(columns), AtRate).Segments.Count;

        Assert.Equal(2, Segments(("row", row => row), ("counter", row => (row < 600 ? row : row + 50) % 256)));
        Assert.Equal(1, Segments(("counter", row => (row switch { 600 => 601, 601 => 600, _ => row }) % 256)));
        Assert.Equal(1, Segments(("millis", row => row * 25 / 24)));
    }

    private string Table(params (string Heading, Func<int, object> Cell)[] columns)
    {
        var random = new Random(0);
        (string Heading, Func<int, object> Cell)[] all =
            [("F3", _ => 20 * random.NextDouble()), ("F4", _ => 20 * random.NextDouble()), .. columns];
        string Line(int row) => string.Join(',', all.Select(column => FormattableString.Invariant($"{column.Cell(row)}")));

        string path = folder[$"{Guid.NewGuid():N}.csv"];
        File.WriteAllLines(path, [string.Join(',', all.Select(column => column.Heading)), .. Enumerable.Range(0, Rows).Select(Line)]);
        return path;
    }
}
