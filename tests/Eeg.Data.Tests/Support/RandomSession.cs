namespace Eeg.Data.Tests;

/// <summary>
/// One simulated sitting with all that a device may add to it, drawn at random. Values are whole tenths, so every format holds them.
/// </summary>
internal sealed class RandomSession
{
    private static readonly string[] Sites = ["F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2"];
    private static readonly string[] OddNames = ["pkg", "Zähler", "valid", "RSSI", "attn", "Imp_ok", "hw7x", "vbat", "Qual.", "spare"];

    private static readonly Func<string, int, string>[] Namings =
    [
        (site, _) => site, (site, _) => $"EEG {site}-REF", (site, _) => $"{site}-CPz", (site, _) => $"raw_{site}_uV",
        (_, place) =>
            $"Ch{place + 1}", (_, place) => $"{(place % 2 == 0 ? "L" : "RB")}{place + 1}", (_, place) => $"Sensor {(char)('A' + place)}",
    ];

    public RandomSession(int seed, bool hasBreaks)
    {
        Random random = Random = new Random(seed);
        Rate = random.GetItems<int>([128, 200, 250, 256], 1)[0];
        int length = 8 * Rate;
        Func<string, int, string> naming = random.GetItems(Namings, 1)[0];
        var simulation = new Simulation { Subjects = 1, TrialsPerSubject = 1, Duration = 8, Rate = Rate, Seed = seed };
        Recording eeg = simulation.Generate().Trials[0].Read().Signal.Pick(Sites[..random.Next(4, 9)]);
        Eeg = [.. eeg.Channels.Select((own, place) => new Column(naming(own.Name, place), [.. own.Samples.ToArray().Select(Tenths)]))];

        // Each sample's number since the start, those that were lost included.
        int lossAt = hasBreaks && random.Next(2) == 0 ? random.Next(Rate, 3 * Rate) : length;
        int pauseAt = hasBreaks && random.Next(2) == 0 ? random.Next(5 * Rate, 6 * Rate) : length;
        int lost = random.Next(4, 24), paused = random.Next(Rate, 9 * Rate);
        Positions = [.. Enumerable.Range(0, length).Select(at => at + (at >= lossAt ? lost : 0) + (at >= pauseAt ? paused : 0))];
        int[] edges = [.. new[] { 0, lossAt, pauseAt, length }.Distinct().Order()];
        Segments = [.. edges.Zip(edges[1..], (first, end) => new TimeRange((double)Positions[first] / Rate, (double)(end - first) / Rate))];
        Markers = [.. Enumerable.Range(1, random.Next(4)).Select(second => ((2 * second * Rate) - random.Next(20), random.Next(1, 99)))];

        Func<int, double>[] sensors =
        [
            _ =>
                0, at => at % 211 < 100 ? 1 : 2, at => 20 + (at / Rate * 37 % 70), _ => Math.Round(1 + (0.01 * Spoilt.Gaussian(random)), 3),
            at => 100 - (at / 300), _ => random.Next(2),
        ];
        random.Shuffle(sensors);
        string[] names = [.. OddNames];
        random.Shuffle(names);
        Counter = new Column(names[^1], [.. Positions.Select(position => position % 256.0)]);
        Extras =
            [.. sensors.Take(random.Next(5)).Zip(names, (value, name) => new Column(name, [.. Enumerable.Range(0, length).Select(value)]))];

        // A wireless link is late by chance, and now and then a stamp is wild.
        double jitter = random.Next(2) * 0.02;
        Stamps = [.. Positions.Select(position => ((double)position / Rate) + (jitter * random.NextDouble()))];
        if (random.Next(3) == 0)
            Stamps[random.Next(7 * Rate, length)] += random.GetItems([-5000, 86400], 1)[0];
    }

    public Random Random { get; }

    public int Rate { get; }

    public Column[] Eeg { get; }

    public Column Counter { get; }

    public Column[] Extras { get; }

    public int[] Positions { get; }

    public double[] Stamps { get; }

    public TimeRange[] Segments { get; }

    public (int Sample, int Code)[] Markers { get; }

    public Column Trigger => new("Trigger", [.. Positions.Select((_, at) => (double)Array.Find(Markers, own => own.Sample == at).Code)]);

    /// <summary>The EEG side by side, with the counter and the other columns before and after it.</summary>
    public Column[] Columns()
    {
        int before = Random.Next(Extras.Length + 1);
        return [Counter, .. Extras[..before], .. Eeg, .. Extras[before..]];
    }

    private static double Tenths(float value) => Math.Round(value, 1);

    internal sealed record Column(string Name, double[] Values);
}
