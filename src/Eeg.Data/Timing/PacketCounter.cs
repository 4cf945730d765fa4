namespace Eeg.Data;

/// <summary>Follows a column that counts the samples, and perhaps wraps round, to find those that a wireless link lost.</summary>
internal static class PacketCounter
{
    private const int FewestSamples = 32;
    private const double LeastShareInStep = 0.75;

    // Some boards open with a sample or two that belong to no run.
    private const int SamplesToSettle = 2;

    /// <summary>Adds what the values show; false if they are no such counter.</summary>
    public static bool TryFollow(ReadOnlySpan<float> values, Breaks breaks)
    {
        if (values.Length < FewestSamples || StepOf(values[..Math.Min(values.Length, ValueLook.StretchLength)]) is not { } step)
            return false;

        List<int> jumps = [];
        for (int sample = 1; sample < values.Length; sample++)
        {
            if (values[sample] - values[sample - 1] != step)
                jumps.Add(sample);
        }

        if (jumps.Count > (1 - LeastShareInStep) * values.Length)
            return false;

        List<(int Sample, float From, float To)> lasting = Lasting(values, jumps, step);
        float? period = PeriodOf(lasting, step);
        foreach (var (sample, from, to) in lasting.Where(jump => jump.Sample > SamplesToSettle && !breaks.Seams.Contains(jump.Sample)))
        {
            float? advance = to > from ? to - from : to - from + period;
            if (advance is not > 0)
                breaks.Seams.Add(sample);
            else if (advance >= 2 * step && !breaks.Joins.Contains(sample))
                breaks.Lost[sample] = (int)Math.Min(int.MaxValue, (advance.Value / step) - 1);
        }

        return true;
    }

    // A board with two converters counts in twos.
    private static int? StepOf(ReadOnlySpan<float> values)
    {
        foreach (int step in (ReadOnlySpan<int>)[1, 2])
        {
            int inStep = 0;
            for (int sample = 1; sample < values.Length; sample++)
                inStep += values[sample] - values[sample - 1] == step && float.IsInteger(values[sample]) ? 1 : 0;
            if (inStep >= LeastShareInStep * values.Length)
                return step;
        }

        return null;
    }

    /// <summary>The jumps, without a repeated count, a missing one, or a wild one or two, after which it goes on as before.</summary>
    private static List<(int Sample, float From, float To)> Lasting(ReadOnlySpan<float> values, List<int> jumps, int step)
    {
        List<(int Sample, float From, float To)> lasting = [];
        for (int index = 0; index < jumps.Count; index++)
        {
            int sample = jumps[index];
            var (from, to) = (values[sample - 1], values[sample]);
            bool isWild = sample + 1 < values.Length && values[sample + 1] - from == 2 * step;
            bool areSwapped = sample + 2 < values.Length && (to - from, values[sample + 1] - from) == (2 * step, step);
            if (areSwapped)
                index += 2;
            else if (isWild)
                index++;
            else if (from != to && float.IsInteger(from) && float.IsInteger(to))
                lasting.Add((sample, from, to));
        }

        return lasting;
    }

    /// <summary>How far it counts before it wraps: by its usual fall, or by a byte where every wrap lost something.</summary>
    private static float? PeriodOf(List<(int Sample, float From, float To)> jumps, int step)
    {
        const int Byte = 256;
        float[] falls = [.. jumps.Where(jump => jump.To < jump.From).Select(jump => jump.From - jump.To + step)];
        if (falls.Length == 0)
            return null;

        float longest = falls.Max();
        if (float.IsPow2(longest) || falls.Count(fall => fall == longest) > 1)
            return longest;
        return longest > 0.8 * Byte && jumps.TrueForAll(jump => jump.From < Byte) ? Byte : null;
    }
}
