namespace Eeg.Shared;

/// <summary>Random numbers that are the same in every process.</summary>
internal static class Seeds
{
    /// <summary>A seed for one named use, unrelated to those of other uses. <see cref="HashCode"/> differs between processes.</summary>
    public static int Derive(int seed, string purpose)
    {
        ulong state = (uint)seed;
        foreach (char letter in purpose)
            state = Mix(state) ^ letter;
        return (int)(Mix(state) >> 33);
    }

    /// <summary>A standard normal value, by the Box-Muller method.</summary>
    public static double NextGaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static T[] Shuffled<T>(this IEnumerable<T> items, Random random)
    {
        T[] shuffled = [.. items];
        random.Shuffle(shuffled);
        return shuffled;
    }

    // The SplitMix64 step.
    private static ulong Mix(ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
