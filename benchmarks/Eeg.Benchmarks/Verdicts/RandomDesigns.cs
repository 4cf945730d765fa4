using Eeg.Evaluation;

namespace Eeg.Benchmarks;

/// <summary>How often random designs are green with nothing to learn, and draw a concern with a true effect.</summary>
internal static class RandomDesigns
{
    private const int MostShrunk = 40;

    public static bool IsGreen(StudyResult result) => result is { Chance.IsAboveChance: true, Concerns: [] };

    /// <summary>The first so many designs that can be run.</summary>
    public static (RandomDesign Design, StudyResult Result)[] Run(int count, bool hasEffect) =>
    [
        .. Enumerable.Range(0, int.MaxValue).Chunk(Environment.ProcessorCount * 4)
            .SelectMany(
                seeds => seeds.AsParallel().AsOrdered().Select(seed => new RandomDesign(seed, hasEffect)).Select(own => (own, own.Run())))
            .Where(own => own.Item2 is not null).Select(own => (own.own, own.Item2!)).Take(count),
    ];

    public static void Print(int count, bool hasEffect)
    {
        var all = Run(count, hasEffect);
        bool Fails(StudyResult result) => hasEffect ? result.Concerns.Count > 0 : IsGreen(result);
        Console.WriteLine($"choice,value,designs,above_chance,{(hasEffect ? "with_a_concern" : "green")}");
        var groups =
            from own in all
            from choice in own.Design.Choices.Prepend(KeyValuePair.Create("all", ""))
            group own.Result by choice into results
            orderby results.Key.Key, results.Key.Value
            select results;
        foreach (var results in groups)
        {
            double above = results.Average(result => result.Chance.IsAboveChance ? 1.0 : 0);
            double failed = results.Average(result => Fails(result) ? 1.0 : 0);
            Console.WriteLine($"{results.Key.Key},{results.Key.Value},{results.Count()},{above:0.000},{failed:0.000}");
        }

        foreach (var (design, result) in all.Where(own => Fails(own.Result)).Take(MostShrunk))
            Console.WriteLine($"{string.Join("+", result.Concerns.Select(concern => concern.Kind))} {design.Shrunk(Fails)}");
    }
}
