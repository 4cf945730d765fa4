using Eeg.Data;
using Eeg.Testing;

namespace Eeg.Benchmarks;

/// <summary>What ICA does to simulated blinks that are added to each person's first recording of rest.</summary>
internal static class BlinkRemoval
{
    public static void Print(string folder)
    {
        Console.WriteLine("data,reference,people,left_median,left_most,error_median,error_most,alpha_median,alpha_most,changed_if_clean");
        foreach (string name in (string[])["eegmat", "stress.csv"])
        {
            Recording[] rests = [.. Datasets.Open(Path.Combine(folder, name)).Trials.DistinctBy(trial => trial.Subject)
                .Select(trial => trial.Read().Signal.Pick(ChannelKind.Eeg).Resample(128))];
            Print($"{name},as recorded", rests, eeg => eeg.HighPass(1));
            Print($"{name},average", rests, eeg => eeg.ReferenceToAverage().HighPass(1));
        }
    }

    private static void Print(string name, Recording[] rests, Func<Recording, Recording> prepare)
    {
        var people = rests.AsParallel().Select(raw =>
        {
            Recording clean = prepare(raw);
            Recording blinking = prepare(Blinks.AddTo(raw));
            Recording cleaned = blinking.RemoveEyesByIca();
            bool isChanged = !clean.RemoveEyesByIca().ToArray().SequenceEqual(clean.ToArray());
            return (Left: Blinks.Left(clean, blinking, cleaned), Alpha: Math.Abs(Blinks.AlphaChange(clean, cleaned)), IsChanged: isChanged);
        }).ToArray();

        static string MedianAndMost(IEnumerable<double> values)
        {
            double[] sorted = [.. values.Order()];
            return $"{sorted[sorted.Length / 2]:0.000},{sorted[^1]:0.000}";
        }

        Console.WriteLine($"{name},{people.Length},{MedianAndMost(people.Select(own => own.Left.Blinks))},"
            + $"{MedianAndMost(people.Select(own => own.Left.All))},{MedianAndMost(people.Select(own => own.Alpha))},"
            + $"{people.Count(own => own.IsChanged)}");
    }
}
