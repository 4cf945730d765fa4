using Eeg.Data;
using Eeg.Emotion;

namespace Eeg.Benchmarks;

/// <summary>How the live indices differ between the two conditions of the horror set, within each person.</summary>
internal static class IndexAgreement
{
    private const double RestSeconds = 30;

    public static void Print(string folder)
    {
        Dataset data = Datasets.Open(Path.Combine(folder, "horror"));
        string[] classes = [.. data.Trials.Select(trial => trial.Label!).Distinct().Order(StringComparer.Ordinal)];
        IndexReading[][][] people = [.. data.Trials.GroupBy(trial => trial.Subject).Select(own => Readings([.. own.OrderBy(OrderOf)]))];
        IndexReading[][][] measured = [.. people.Where(person => person.All(condition => condition.Length > 0))];
        int OrderOf(Trial trial) => Array.IndexOf(classes, trial.Label);

        Console.WriteLine($"index,people,higher_in_{classes[0]},median_difference_in_sd_of_rest");
        Print("valence", measured, reading => reading.Valence!.Value);
        Print("arousal", measured, reading => reading.Arousal!.Value);
    }

    private static void Print(string name, IndexReading[][][] people, Func<IndexReading, double> index)
    {
        double[] differences = [.. people.Select(person => person[0].Average(index) - person[1].Average(index)).Order()];
        Console.WriteLine($"{name},{people.Length},{differences.Count(value => value > 0)},{differences[differences.Length / 2]:0.00}");
    }

    /// <summary>The start of the first condition's file, which is mostly rest, scales both. It cannot change which is higher.</summary>
    private static IndexReading[][] Readings(Trial[] conditions)
    {
        Recording rest = EegFile.Read(conditions[0].Source!.File).Pick(ChannelKind.Eeg);
        string[] names = [.. rest.Channels.Select(channel => channel.Name)];
        var indices = LiveIndices.Listen(names, rest.Rate, RestSeconds);
        IndexReading[] Stream(Recording signal)
        {
            float[] samples = [.. signal.Pick(names).Channels.SelectMany(channel => channel.Samples.ToArray())];
            return [.. indices.Push(SampleChunk.ByChannel(samples)).Concat(indices.MarkGap()).Where(reading => reading.Fault is null)];
        }

        Stream(rest);
        return indices.IsCalibrating ? [[], []] : [.. conditions.Select(trial => Stream(trial.Read().Signal))];
    }
}
