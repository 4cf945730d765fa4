using System.Text;

namespace Eeg.Data.Tests;

/// <summary>A damaged file must end in data or in <see cref="EegFormatException"/>, without hanging or allocating much.</summary>
public sealed class DamageTests : IDisposable
{
    private const long MostBytes = 32 << 20;

    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("EEG_DAMAGE_CASES"), out int more) ? more : 150;
    private static readonly Edf.Signal[] Signals = [Edf.Ramp("Fz", 20), Edf.Ramp("Status", 4)];
    private static readonly byte[][] Extremes =
    [
        [0], [0xFF], [0x7F], [0xFF, 0xFF, 0xFF, 0x7F], [0, 0, 0, 0x10],
        [0, 0, 0, 0], "99999999"u8.ToArray(), "1e300"u8.ToArray(), "-1"u8.ToArray(),
    ];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("matrices/level4.mat")]
    [InlineData("matrices/big.mat")]
    [InlineData("matrices/packed.mat")]
    [InlineData("matrices/chunked73.mat")]
    [InlineData("matrices/fortran.npy")]
    [InlineData("matrices/python2-1-c.pkl")]
    [InlineData("matrices/python3-2-fortran.pkl")]
    [InlineData("matrices/python3-5-c.pkl")]
    [InlineData("other/nested-plain.mat")]
    [InlineData("other/nested73.mat")]
    [InlineData("eeglab/top.set")]
    [InlineData("eeglab/epoched.set")]
    [InlineData("eeglab/struct73.set")]
    public Task Arrays(string name) =>
        Damage("a", File.ReadAllBytes(StandIn(name)), () => EegFile.Read(folder["a"], new() { Rate = 100 }));

    [Theory]
    [InlineData("fieldtrip-struct/data.mat")]
    [InlineData("brainflow-raw/BrainFlow-RAW_0.csv")]
    [InlineData("emotiv-labels-line/rec.csv")]
    [InlineData("enobio-easy/rec.easy")]
    [InlineData("openbci-v3-columns/s1_calm.txt")]
    [InlineData("openvibe-rate/rec.csv")]
    public Task Exports(string name)
    {
        // A few rows of text put the damage where the layout is told.
        string file = Path.GetFileName(name);
        byte[] bytes = File.ReadAllBytes(TestFiles.Fixture($"cases/{name}"));
        byte[] start = file == "data.mat" ? bytes : bytes[..(Array.IndexOf(bytes, (byte)'\n', 1000) + 1)];
        return Damage(file, start, () => EegFile.Read(folder[file]));
    }

    [Theory]
    [InlineData("cropped_raw.fif")]
    [InlineData("short_raw.fif")]
    [InlineData("zipped_raw.fif.gz")]
    [InlineData("sub-07_task-film-epo.fif")]
    public Task Fif(string name) =>
        Damage("a", File.ReadAllBytes(TestFiles.Fixture($"mne/{name}")), () => EegFile.Read(folder["a"]), 2 * Cases);

    [Fact]
    public Task Tables_of_many_people()
    {
        static string Row(int at) => $"{at / 100},{at / 50},{at % 50 * 20},{at},{at * 37 % 41},{(at / 50 % 2 == 0 ? "calm" : "tense")}";
        string text = $"subject,trial,time (ms),counter,Fz,label\n{string.Join("\n", Enumerable.Range(0, 200).Select(Row))}";
        return Damage("a", Encoding.UTF8.GetBytes(text), () => Datasets.Open(folder["a"]).Trials[^1].Read(), 4 * Cases);
    }

    [Theory]
    [InlineData(false, "EDF+C")]
    [InlineData(false, "EDF+D")]
    [InlineData(true, "24BIT")]
    public Task Edf_and_bdf(bool isBdf, string kind) => Damage(
        "a",
        new Edf(2, isBdf ? Signals : [.. Signals, Edf.Annotations("+0||$+0.5~1|go|", "+7||")]) { IsBdf = isBdf, Reserved = kind }.ToBytes(),
        () => EegFile.Read(folder["a"]));

    [Theory]
    [InlineData("time,Fz,\"Cz\",Marker\n0,1.5,2,0\n0.01,2.5,3,1\n0.02,3.5,4,0\n0.03,4.5,5,x\n0.5,1,2,0\n0.51,1,2,0\n")]
    [InlineData("%Sample Rate = 250 Hz\nTimeStamp;Fz (mV)\n10:00:00,004;1,234\n10:00:00,008;0,5\n10:00:00,012;2\n")]
    public Task Csv(string text) => Damage("a", Encoding.UTF8.GetBytes(text), () => EegFile.Read(folder["a"]));

    [Theory]
    [InlineData("a.vhdr", false)]
    [InlineData("a.vmrk", false)]
    [InlineData("a.eeg", false)]
    [InlineData("a.vhdr", true)]
    [InlineData("a.eeg", true)]
    public Task BrainVision(string name, bool isAscii)
    {
        folder.Write("a.vhdr", BrainVisionFiles.Header.Replace("=BINARY", isAscii ? "=ASCII" : "=BINARY"));
        folder.Write("a.vmrk", BrainVisionFiles.Markers);
        folder.Write("a.eeg", isAscii ? "n Fz Cz\n1 2,5 5\n2 4 10\n"u8.ToArray() : BrainVisionFiles.Multiplexed);
        return Damage(name, File.ReadAllBytes(folder[name]), () => EegFile.Read(folder["a.vhdr"]));
    }

    [Fact]
    public Task Xdf() => Damage(
        "a",
        XdfTests.Amplifier(1, at => at / 100.0, 12).Offsets(1, (0, 1), (5, 1), (2, 9))
            .Stream(2, "keys", "Markers", 1, 0, "string").Markers(2, (0.05, "go"), (1, "stop")).ToBytes(),
        () => EegFile.Read(folder["a"]),
        4 * Cases);

    [Theory]
    [InlineData("sub-1/eeg/sub-1_task-a_events.tsv")]
    [InlineData("sub-1/eeg/sub-1_task-a_eeg.json")]
    [InlineData("channels.tsv")]
    public Task Bids_sidecars(string name)
    {
        folder.WriteClock("sub-1/eeg/sub-1_task-a_eeg.edf", 20, "Fz Cz");
        folder.WriteTable("sub-1/eeg/sub-1_task-a_events.tsv", "onset duration trial_type;1.5 4 calm;8 10 tense");
        folder.Write("sub-1/eeg/sub-1_task-a_eeg.json", """{"SamplingFrequency": 2, "PowerLineFrequency": 50, "RecordingDuration": 20}""");
        folder.WriteTable("channels.tsv", "name type units status;Fz EEG uV good;Cz EEG uV bad");
        return Damage(name, File.ReadAllBytes(folder[name]), () => Datasets.Open(folder.Path).Trials[^1].Read());
    }

    [Theory]
    [InlineData("sub-mit1/eeg/sub-mit1_task-emotion_events.tsv")]
    [InlineData("sub-mit1/beh/sub-mit1_task-Emotion_beh.tsv")]
    public Task Dens_sidecars(string name)
    {
        OpenDatasetTests.WriteDens(folder, perSecond: 250);
        return Damage(name, File.ReadAllBytes(folder[name]), () => Datasets.Open(folder.Path).Trials[^1].Read());
    }

    [Fact]
    public Task Manifests()
    {
        folder.Write("a.csv", "Fz\n1");
        return Damage(
            "list",
            "file,subject,label,valence,arousal,start,baseline,rate\na.csv,1,\"x y\",1,2.5,3,1,128\n.\\A.csv,2,z,,,,,\n"u8.ToArray(),
            () => Manifest.Open(folder["list"]));
    }

    [Theory]
    [InlineData("deap-altered/s01.dat")]
    [InlineData("dreamer/DREAMER.mat")]
    [InlineData("seed/Preprocessed_EEG/10_20131130.mat")]
    [InlineData("amigos/Data_Preprocessed_P02.mat")]
    [InlineData("deap-raw/metadata_csv/participant_ratings.csv", "deap-raw/data_original/s01.bdf")]
    [InlineData("deap-raw/data_original/s01.bdf", "deap-raw/metadata_csv/participant_ratings.csv")]
    [InlineData("mahnob/Sessions/2/session.xml", "mahnob/Sessions/2/Part_1_S_Trial1_emotion.bdf")]
    [InlineData("mahnob/Sessions/2/Part_1_S_Trial1_emotion.bdf", "mahnob/Sessions/2/session.xml")]
    public Task Data_sets(string name, string? companion = null)
    {
        if (companion is not null)
            File.Copy(StandIn(companion), folder[Path.GetFileName(companion)]);
        return Damage(
            Path.GetFileName(name), File.ReadAllBytes(StandIn(name)), () => Datasets.Open(folder.Path).Trials[^1].Read(), Cases / 3);
    }

    [Theory]
    [InlineData("matrices/c.npy", "(3, 200), }      ", "(3, 600000000), }")]
    [InlineData("matrices/level4.mat", "\u0003\0\0\0\u00C8\0\0\0", "\u0003\0\0\0\0\0\0\u0020")]
    [InlineData("matrices/little.mat", "\u0003\0\0\0\u00C8\0\0\0", "\u0003\0\0\0\0\0\0\u0020")]
    [InlineData("matrices/python2-2-c.pkl", "T\u00C0\u0012\0\0", "T\0\0\0\u0070")]
    public void A_header_that_promises_gigabytes_is_refused_before_allocating(string name, string honest, string inflated)
    {
        string text = Encoding.Latin1.GetString(File.ReadAllBytes(StandIn(name)));
        string path = folder.Write("a", Encoding.Latin1.GetBytes(text.Replace(honest, inflated, StringComparison.Ordinal)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused("cut short or damaged", () => EegFile.Read(path, new() { Rate = 1 }));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    // Most of a file is samples, so positions lean towards its two ends, where the structure is.
    private static byte[] Mutate(byte[] original, Random random)
    {
        int Position() => (int)(original.Length * Math.Pow(random.NextDouble(), random.Next(1, 6))) is int at && random.Next(4) == 0
            ? original.Length - 1 - at
            : at;
        if (random.Next(5) == 0)
            return original[..Position()];

        byte[] bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = Position();
            byte[] patch = random.Next(3) switch
            {
                0 => [(byte)random.Next(256)],
                1 => [original[Position()]],
                _ => Extremes[random.Next(Extremes.Length)],
            };
            patch.AsSpan(0, Math.Min(patch.Length, bytes.Length - at)).CopyTo(bytes.AsSpan(at));
        }

        return bytes;
    }

    // The time limit only turns a hang into a failure.
    private Task Damage(string name, byte[] original, Func<object> read, int? cases = null) => Task.Run(() =>
    {
        int refused = 0;
        for (int seed = 0; seed < (cases ?? Cases); seed++)
        {
            File.Delete(folder[name]);
            folder.Write(name, Mutate(original, new(seed)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(read);
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(
                error is null or EegFormatException && allocated < MostBytes, $"Seed {seed} took {allocated} bytes and gave {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }).WaitAsync(TimeSpan.FromMinutes(5));
}
