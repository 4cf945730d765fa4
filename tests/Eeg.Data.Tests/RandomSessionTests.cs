namespace Eeg.Data.Tests;

/// <summary>One random session reads back the same from every format, or else the reading names what it doubts.</summary>
public sealed class RandomSessionTests : IDisposable
{
    // How late a stamp can be.
    private const double Jitter = 0.025;

    private static readonly int Sessions = int.TryParse(Environment.GetEnvironmentVariable("EEG_SESSIONS"), out int more) ? more : 30;

    private static readonly Dictionary<string, (Func<RandomSession, TempFolder, string> Write, bool HoldsBreaks)> Formats = new()
    {
        ["table"] = (SessionFiles.Table, true),
        ["bare table"] = (SessionFiles.BareTable, true),
        ["NumPy"] = (SessionFiles.Numpy, true),
        ["MAT"] = (SessionFiles.Matlab, true),
        ["XDF"] = (SessionFiles.Streams, true),
        ["EDF and BDF"] = (SessionFiles.European, false),
        ["BrainVision"] = (SessionFiles.BrainVision, false),
        ["EEGLAB"] = (SessionFiles.Eeglab, false),
        ["FieldTrip"] = (SessionFiles.FieldTrip, false),
        ["FIF"] = (SessionFiles.Fif, false),
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> Names => [.. Formats.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void The_EEG_its_segments_and_its_events_come_back(string format)
    {
        int exact = 0;
        foreach (int seed in Enumerable.Range(0, Sessions))
        {
            var session = new RandomSession(seed, Formats[format].HoldsBreaks);
            FileAccount account = EegFile.Inspect(Formats[format].Write(session, folder));
            Recording read = account.Recording;
            string said =
                $"Seed {seed}: {string.Join("; ", account.Parts)}; {string.Join(", ", read.Segments)}; {string.Join(" ", read.Warnings)}";
            bool IsDoubted(Channel channel) => read.Warnings.Any(text => text.Contains(channel.Name) && text.Contains("--kind"));
            bool WasEeg(Channel channel) =>
                session.Eeg.Any(own => own.Values.Zip(channel.Samples.ToArray()).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3));

            Channel[] misjudged = [.. read.Channels.Where(channel => WasEeg(channel) != (channel.Kind == ChannelKind.Eeg))];
            Assert.True(read.Channels.Count(WasEeg) == session.Eeg.Length && read.Rate == session.Rate && misjudged.All(IsDoubted), said);
            Assert.True(
                read.Segments.Count == session.Segments.Length && read.Segments.Zip(session.Segments).All(
                    pair => Math.Abs(pair.First.Start - pair.Second.Start) < Jitter
                        && Math.Abs(pair.First.Duration - pair.Second.Duration) < 1e-9),
                said);

            bool IsMarker(RecordingEvent found, (int Sample, int Code) marker) =>
                found.Text == $"{marker.Code}"
                    && Math.Abs(found.Onset - ((double)session.Positions[marker.Sample] / session.Rate)) < 2 * Jitter;
            Assert.True(read.Events.Count == session.Markers.Length
                && read.Events.Zip(session.Markers, IsMarker).All(isSame => isSame), said);
            exact += misjudged.Length == 0 ? 1 : 0;
        }

        // Doubting everything would be no reading.
        Assert.InRange(exact, 0.95 * Sessions, Sessions);
    }

    [Fact]
    public void Stamps_in_any_disorder_give_the_true_rate_or_none()
    {
        int refused = 0;
        foreach (int seed in Enumerable.Range(0, 4 * Sessions))
        {
            var random = new Random(seed);
            int reach = 1 << random.Next(1, 11);
            IEnumerable<int> order = Enumerable.Range(0, 2000).OrderBy(at => at + (reach * random.NextDouble()));
            string path = folder.Write("a", "time,Fz\n"
                + string.Join('\n', order.Select(at => FormattableString.Invariant($"{at / 250.0},{at % 7}"))));
            Exception? error =
                Record.Exception(() => Assert.True(EegFile.Read(path).Rate == 250, $"Seed {seed}: {EegFile.Read(path).Rate} Hz"));
            Assert.True(error is null or EegFormatException, error?.Message);
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, (4 * Sessions) - 1);
    }

    [Theory]
    [InlineData(-5e11, 1e6, null)]
    [InlineData(7e9, 1e6, 256.0)]
    [InlineData(0, 1e9, null)]
    [InlineData(3e9, 1e3, 256.0)]
    public void A_devices_own_clock_shows_its_unit_by_the_rate(double origin, double unitsInASecond, double? rate)
    {
        string Row(int at) => FormattableString.Invariant($"{origin + Math.Round(at / 8 * 8 * unitsInASecond / 256):0},{at % 7}.5");
        string path = folder.Write("a", "timestamp,Fz\n" + string.Join('\n', Enumerable.Range(0, 2048).Select(Row)));
        Recording read = EegFile.Read(path, new() { Rate = rate });

        Assert.Equal((256, new TimeRange(0, 8)), (read.Rate, Assert.Single(read.Segments)));
    }

    [Fact]
    public void Whole_numbers_without_a_unit_may_be_counts()
    {
        string path = folder.Write("a", "Fz\n" + string.Join('\n', Enumerable.Range(0, 200).Select(at => 500 + (at * at % 37))));

        AssertWarns("a converter's counts", EegFile.Read(path, new() { Rate = 100 }).Warnings);
        Assert.Empty(EegFile.Read(path, new() { Rate = 100, Unit = "uV" }).Warnings);
    }

    [Fact]
    public void A_vector_of_codes_beside_a_matrix_gives_events()
    {
        var session = new RandomSession(seed: 1, hasBreaks: false);
        double[] codes = [.. session.Positions.Select(at => at == session.Rate ? 1.0 : at == 3 * session.Rate ? -1 : 0)];
        Recording read = EegFile.Read(SessionFiles.MatrixBeside(new("flash", codes), session, folder), new() { Rate = session.Rate });

        Assert.Equal([(1, "1"), (3, "-1")], read.Events.Select(own => (own.Onset, own.Text)));
    }

    [Fact]
    public void Another_spelling_in_one_row_starts_no_trial()
    {
        static string Row(int at) => $"{(at == 7 ? "ANNA." : "anna")},{(at == 9 ? "Joy" : at < 100 ? "joy" : "fear")},{at % 7}.5";
        string path = folder.Write("a.csv", "subject,label,Fz\n" + string.Join('\n', Enumerable.Range(0, 200).Select(Row)));

        Assert.Equal(["joy", "fear"], Datasets.Open(path, new() { Rate = 100 }).Trials.Select(trial => trial.Label));
    }

    [Fact]
    public void Missing_stamps_change_nothing()
    {
        static string Row(int at) => FormattableString.Invariant($"{(at % 97 == 0 ? "" : (object)(at / 256.0))},{at % 7}");
        Recording read = EegFile.Read(folder.Write("a", "time,Fz\n" + string.Join('\n', Enumerable.Range(0, 512).Select(Row))));

        Assert.Equal((256, new TimeRange(0, 2)), (read.Rate, Assert.Single(read.Segments)));
        AssertWarns("6 time stamps are missing", read.Warnings);
    }

    [Fact]
    public void EEG_under_a_strange_name_is_named_until_its_kind_is_given()
    {
        var random = new Random(1);
        string Row(int _) =>
            string.Join(',', Enumerable.Range(0, 3).Select(_ => FormattableString.Invariant($"{9 * Spoilt.Gaussian(random):0.00}")));
        string path = folder.Write("a", "F3,F4,behind ear\n" + string.Join('\n', Enumerable.Range(0, 200).Select(Row)));
        Recording settled = EegFile.Read(path, new() { Rate = 100, Kinds = ReadOptions.ParseKinds("behind*=eeg; F4=eog") });

        Assert.StartsWith("behind ear: taken for no EEG", Assert.Single(EegFile.Read(path, new() { Rate = 100 }).Warnings));
        Assert.Equal(("Eeg Eog Eeg", 0), (settled.Kinds(), settled.Warnings.Count));
        AssertRefused("no such channel", () => EegFile.Read(path, new() { Rate = 100, Kinds = ReadOptions.ParseKinds("Cz=eeg") }));
        AssertWarns("variable that was given has no use", EegFile.Read(path, new() { Rate = 100, Variable = "x" }).Warnings);
    }

    [Fact]
    public void Names_are_ordered_and_composed_as_ICU_does()
    {
        var random = new Random(1);
        var icu =
            StringComparer.Create(System.Globalization.CultureInfo.InvariantCulture, System.Globalization.CompareOptions.NumericOrdering);
        string[] names =
            [.. Enumerable.Range(0, 500).Select(_ => new string(random.GetItems("abZ1290-_./".AsSpan(), 5)).Replace("0", "10"))];
        string accented = "Zoë Nguyễn Ångström ёж ガ 한글";

        Assert.Equal(names.Order(icu), names.Order(NameOrder.Instance));
        Assert.Equal(accented, UnicodeNames.Compose(accented.Normalize(System.Text.NormalizationForm.FormD)));
        Assert.Equal(UnicodeNames.Fold("s01 é"), UnicodeNames.Fold("Ｓ０１\u00A0E\u0301"));
    }
}
