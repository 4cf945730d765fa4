namespace Eeg.Data;

/// <summary>Reads FieldTrip's raw data, whose trials become segments that lie end to end.</summary>
internal static class FieldTripReader
{
    private static readonly string[] Signature = ["trial", "label", "time"];

    public static MatValue? Find(string path, MatStruct variables, string? wanted)
    {
        // An average has the same fields, but one array in place of the cells.
        MatValue? found = StructSearch.Find(path, variables, wanted, Signature, "FieldTrip structures");
        return found?["trial"] is MatCell ? found : null;
    }

    public static DecodedFile Read(string path, MatValue raw, ReadOptions options)
    {
        string[] names = raw["label"]?.Texts ?? throw Damaged(path, "its labels are not text");
        StoredArray[] trials = [.. ((MatCell)raw["trial"]!).Items.Select(cell => TrialOf(path, cell, names.Length))];
        if (trials.Length == 0)
            throw Damaged(path, "it holds no trials");

        double rate = options.RateFor(path, raw["fsample"]?.Number ?? RateOfTimeAxis(raw));
        Limits.Check(path, names.Length, Limits.Channels, "channels");

        long total = trials.Sum(trial => (long)trial.Shape[1]);
        Limits.Check(path, total * names.Length, Limits.ArrayValues, "values");
        int length = (int)total;
        float[] rows = new float[names.Length * length];
        List<TimeRange> segments = [];
        List<(int Sample, string? Class)> epochs = [];
        string[] classes = ClassesOf(raw, trials.Length);
        int start = 0;
        foreach (StoredArray trial in trials)
        {
            int samples = trial.Shape[1];
            float[] own = trial.Read<float>();
            for (int channel = 0; channel < names.Length; channel++)
                own.AsSpan(channel * samples, samples).CopyTo(rows.AsSpan((channel * length) + start));
            segments.Add(new TimeRange(start / rate, samples / rate));
            epochs.Add((start, classes.ElementAtOrDefault(epochs.Count)));
            start += samples;
        }

        return new DecodedFile(path, [.. names.Select(name => (name, ""))], DecodedFile.InRows(rows, length), Warnings: [])
        {
            Timing = new Timing(rate, segments, Events: []),
            Facts = classes.Length == 0 ? [] : FactColumn.OfEpochs(epochs),
        };
    }

    // By custom, the first column of trialinfo holds each trial's condition.
    private static string[] ClassesOf(MatValue raw, int trials)
    {
        if (raw["trialinfo"] is not MatNumbers { Array: { Shape: [int rows, > 0 and int columns] } info } || rows != trials)
            return [];
        return [.. info.Read<double>().Where((_, index) => index % columns == 0).Select(code => Invariant($"{code}"))];
    }

    private static StoredArray TrialOf(string path, MatValue cell, int channels)
    {
        if (cell is not MatNumbers { Array: { Shape: [> 0, > 0] } array } || array.Shape[0] != channels)
            throw Damaged(path, $"a trial is not {channels} channels by samples, as its labels say");
        return array;
    }

    // Newer versions of FieldTrip leave the rate to the time axis.
    private static double? RateOfTimeAxis(MatValue raw)
    {
        if (raw["time"] is not MatCell { Items: [MatNumbers { Array.Count: > 1 } first, ..] })
            return null;
        double[] seconds = first.Array.Read<double>();
        return Math.Round((seconds.Length - 1) / (seconds[^1] - seconds[0]), 6);
    }

    private static EegFormatException Damaged(string path, string problem) => new(path, $"{problem}. Save it again from FieldTrip.");
}
