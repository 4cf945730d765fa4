using System.Diagnostics;
using System.Text;
using Eeg.Data;

namespace Eeg.Benchmarks;

/// <summary>How the time and memory of reading grow from a usual file to one ten times its size. The files hold noise.</summary>
internal static class ReadingGrowth
{
    private const int Rate = 250;
    private const int Rounds = 5;

    public static void Print()
    {
        (string Name, Func<string, int, Func<object>> Write)[] readers =
        [
            ("XDF, 32 channels of 10 minutes", WriteXdf),
            ("BrainFlow's text, 2 minutes", (folder, size) => WriteText(folder, size, "", Cyton)),
            ("Unicorn's text, 2 minutes", (folder, size) => WriteText(folder, size, "", at => $"{Noise(8)},0,1,0,1,2,3,80,{at},1")),
            ("OpenBCI's old text, 2 minutes", (folder, size) => WriteText(folder, size, "%OpenBCI\n", at => $"{at % 256},{Noise(11)}")),
            ("BIDS, 1 person with 1,000 events", (folder, size) => WriteBids(folder, people: 1, events: 1000 * size)),
            ("BIDS, 20 people with 40 events", (folder, size) => WriteBids(folder, people: 20 * size, events: 40)),
        ];
        foreach (var (name, write) in readers)
        {
            var (usual, large) = (Measure(write, size: 1), Measure(write, size: 10));
            Console.WriteLine($"{name}: {usual.Seconds * 1e3:0} ms and {usual.Bytes / 1e6:0} MB allocated; at ten times the size, "
                + $"{large.Seconds / usual.Seconds:0.0} and {large.Bytes / usual.Bytes:0.0} times as much");
        }
    }

    private static (double Seconds, double Bytes) Measure(Func<string, int, Func<object>> write, int size)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("eeg-growth-");
        Func<object> read = write(folder.FullName, size);

        // A second of reading lets the compiler finish.
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1;)
            read();

        List<(double Seconds, double Bytes)> rounds = [];
        for (int round = 0; round < Rounds; round++)
        {
            GC.Collect();
            var (started, allocated) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
            read();
            rounds.Add((Stopwatch.GetElapsedTime(started).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated));
        }

        folder.Delete(recursive: true);
        return rounds.Order().ElementAt(Rounds / 2);
    }

    private static string Noise(int count) =>
        string.Join(',', Enumerable.Range(0, count).Select(_ => $"{(40 * Random.Shared.NextDouble()) - 20:0.00}"));

    private static string Cyton(int at) => $"{at % 256},{Noise(21)},{1.7e9 + ((double)at / Rate):0.000},0";

    private static Func<object> WriteText(string folder, int size, string preamble, Func<int, string> row)
    {
        string path = Path.Combine(folder, "a.txt");
        File.WriteAllText(path, preamble + string.Join('\n', Enumerable.Range(0, size * 120 * Rate).Select(row)));
        return () => EegFile.Read(path, new ReadOptions { Rate = Rate });
    }

    private static Func<object> WriteBids(string folder, int people, int events)
    {
        IEnumerable<string> rows = Enumerable.Range(0, events).Select(at => $"{at}\t0\t{(at % 2 == 0 ? "go" : "stop")}");
        for (int person = 1; person <= people; person++)
        {
            string stem = Path.Combine(Directory.CreateDirectory($"{folder}/sub-{person}/eeg").FullName, $"sub-{person}_task-a");
            Recording.FromSamples(["Fz"], 1, new float[events]).SaveEdf($"{stem}_eeg.edf");
            File.WriteAllLines($"{stem}_events.tsv", rows.Prepend("onset\tduration\ttrial_type"));
        }

        return () => Bids.Open(folder, new BidsOptions { Events = ["go"], Until = "stop" });
    }

    private static Func<object> WriteXdf(string folder, int size)
    {
        const int Channels = 32;
        string path = Path.Combine(folder, "a.xdf");
        using var file = new BinaryWriter(File.Create(path));
        void WriteChunk(short tag, byte[] content) =>
            file.Write([4, .. BitConverter.GetBytes(content.Length + 6), .. BitConverter.GetBytes(tag), 1, 0, 0, 0, .. content]);

        file.Write("XDF:"u8);
        WriteChunk(2, Encoding.UTF8.GetBytes($"<info><type>EEG</type><channel_count>{Channels}</channel_count>"
            + $"<nominal_srate>{Rate}</nominal_srate><channel_format>float32</channel_format></info>"));
        IEnumerable<byte> Sample() => Enumerable.Range(0, Channels).SelectMany(_ => BitConverter.GetBytes(20 * Random.Shared.NextSingle()));
        byte[] second = [1, Rate, .. Enumerable.Range(0, Rate).SelectMany(_ => Sample().Prepend((byte)0))];
        for (int time = 0; time < size * 600; time++)
            WriteChunk(3, second);
        return () => EegFile.Read(path);
    }
}
