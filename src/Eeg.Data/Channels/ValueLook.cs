namespace Eeg.Data;

internal enum Look
{
    /// <summary>There are too few values to tell.</summary>
    Unknown,
    Empty,
    Constant,

    /// <summary>They rise, and perhaps start again now and then: a counter or a clock.</summary>
    Rising,

    /// <summary>They rest at 0 or -1, between whole numbers.</summary>
    Codes,

    /// <summary>They seldom change or take few levels: a flag, a score or a slow sensor.</summary>
    Held,

    /// <summary>They keep changing, up and down.</summary>
    Moving,
}

/// <summary>What a channel's values look like.</summary>
/// <param name="Look">Their shape.</param>
/// <param name="Step">The mean step from sample to sample, which ignores offset and drift.</param>
/// <param name="AreWhole">Whether all are whole numbers.</param>
internal sealed record ValueLook(Look Look, double Step = 0, bool AreWhole = false)
{
    public const int Stretches = 8;
    public const int StretchLength = 256;
    public const int FewestSamples = 101;

    private const int MostLevelsOfAFlag = 4;
    private const int LeastRisesForAFall = 10;
    private const double LeastHeldShare = 0.8;

    public string Description => Look switch
    {
        Look.Empty => "it is empty",
        Look.Constant => "it is constant",
        Look.Rising => "it rises as a counter or a clock does",
        Look.Codes => "it rests between codes, as a trigger does",
        Look.Held => "it holds its values, as a flag or a score does",
        _ => "its values do not tell",
    };

    /// <summary>Judges stretches from all over the values, since a recording may open with a pause.</summary>
    public static ValueLook Of(ReadOnlySpan<float> all)
    {
        if (!all.IsEmpty && all.IndexOfAnyExcept(all[0]) < 0 && (float.IsNaN(all[0]) || all.Length >= FewestSamples))
            return new ValueLook(float.IsNaN(all[0]) ? Look.Empty : all[0] > 1e9 ? Look.Rising : Look.Constant);
        if (all.Length < FewestSamples)
            return new ValueLook(Look.Unknown);

        float[] excerpt = ExcerptOf(all);
        float[] values = Array.FindAll(excerpt, float.IsFinite);
        int rises = 0, falls = 0;
        double steps = 0;
        for (int index = 1; index < values.Length; index++)
        {
            rises += values[index] > values[index - 1] ? 1 : 0;
            falls += values[index] < values[index - 1] ? 1 : 0;
            steps += index % StretchLength == 0 ? 0 : Math.Abs(values[index] - (double)values[index - 1]);
        }

        // A float holds Unix time only to the nearest two minutes, so that such a clock seems to stand still.
        bool areWhole = Array.TrueForAll(values, float.IsInteger);
        if (rises >= LeastRisesForAFall * falls && (rises > 2 * Stretches || values is [> 1e9f, ..]))
            return new ValueLook(Look.Rising);
        if (rises + falls > (1 - LeastHeldShare) * excerpt.Length && values.Distinct().Skip(MostLevelsOfAFlag).Any())
            return new ValueLook(Look.Moving, steps / values.Length, areWhole);

        int resting = excerpt.Count(value => value is 0 or -1 or float.NaN);
        return new ValueLook(areWhole && resting > LeastHeldShare * excerpt.Length ? Look.Codes : Look.Held);
    }

    private static float[] ExcerptOf(ReadOnlySpan<float> all)
    {
        if (all.Length <= Stretches * StretchLength)
            return all.ToArray();

        float[] excerpt = new float[Stretches * StretchLength];
        for (int stretch = 0; stretch < Stretches; stretch++)
        {
            int first = (int)((long)stretch * (all.Length - StretchLength) / (Stretches - 1));
            all.Slice(first, StretchLength).CopyTo(excerpt.AsSpan(stretch * StretchLength));
        }

        return excerpt;
    }
}
