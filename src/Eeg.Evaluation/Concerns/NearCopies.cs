using System.Numerics;

namespace Eeg.Evaluation;

/// <summary>
/// Finds the trials that nearly copy each other, without comparing all pairs. Each gives many short keys of how its phases advance from
/// second to second, which no filter changes. Copies share some key, and only trials that do are compared.
/// </summary>
internal static class NearCopies
{
    // Two advances, each by its quadrant.
    private const int BitsPerFrequency = 4;
    private const int FewestFrequencies = 3;

    // Keys this much longer than it takes to number the trials leave few that meet by chance, however many there are.
    private const int SpareBits = 5;

    // Copies are linked in a chain, so a crowded key needs no more comparisons than this for each trial.
    private const int MostComparedPerKey = 4;

    /// <summary>For each trial, the place of the first of its family of copies: its own, if it has none.</summary>
    public static int[] Families(IReadOnlyList<SignalPrint> trials)
    {
        int[] families = [.. Enumerable.Range(0, trials.Count)];
        int First(int trial)
        {
            while (families[trial] != trial)
                trial = families[trial];
            return trial;
        }

        void Join(int one, int other)
        {
            int earlier = Math.Min(First(one), First(other));
            int later = Math.Max(First(one), First(other));
            families[later] = earlier;
        }

        foreach (var exact in trials.Index().GroupBy(trial => trial.Item.Hash, trial => trial.Index))
        {
            foreach (int copy in exact.Skip(1))
                Join(exact.First(), copy);
        }

        foreach (var (one, other) in PairsWithAKeyInCommon([.. trials.Select(trial => trial.Phases)]))
        {
            if (First(one) != First(other) && trials[one].Phases.NearlyCopies(trials[other].Phases))
                Join(one, other);
        }

        foreach (var (one, other) in ShapeMarks.PairsOfCopies(trials.Select(trial => trial.Shapes)))
            Join(one, other);
        return [.. families.Select(First)];
    }

    public static IEnumerable<(int, int)> PairsWithAKeyInCommon(PhasePrint[] prints)
    {
        int bits = BitOperations.Log2((uint)prints.Length) + SpareBits;
        int enoughFrequencies = (bits + BitsPerFrequency - 1) / BitsPerFrequency;
        int frequencies = Math.Clamp(enoughFrequencies, FewestFrequencies, PhasePrint.Frequencies);
        (long Key, int Trial)[] entries =
            [.. prints.SelectMany((print, trial) => Keys(print, frequencies).Select(key => (key, trial)))];
        Array.Sort(entries);

        HashSet<(int, int)> pairs = [];
        for (int later = 1; later < entries.Length; later++)
        {
            int stop = Math.Max(0, later - MostComparedPerKey);
            for (int earlier = later - 1; earlier >= stop && entries[earlier].Key == entries[later].Key; earlier--)
                pairs.Add((entries[earlier].Trial, entries[later].Trial));
        }

        return pairs;
    }

    // A key is of three seconds of one channel at neighbouring frequencies, so that it survives a narrow filter or a shorter copy.
    private static IEnumerable<long> Keys(PhasePrint print, int frequencies)
    {
        foreach (var (name, phases) in print.Channels)
        {
            for (int second = 0; second + PhasePrint.FewestSeconds <= phases.Length; second++)
            {
                if (phases[second] is not { } first || phases[second + 1] is not { } middle || phases[second + 2] is not { } last)
                    continue;

                int lowest = second % (PhasePrint.Frequencies - frequencies + 1);
                long key = Seeds.Derive(second, name);
                for (int frequency = lowest; frequency < lowest + frequencies; frequency++)
                {
                    key = (key << 2) | Quadrant(middle[frequency] - first[frequency]);
                    key = (key << 2) | Quadrant(last[frequency] - middle[frequency]);
                }

                yield return key;
            }
        }
    }

    private static long Quadrant(int advance) => (byte)advance >> 6;
}
