namespace Eeg.Data;

/// <summary>The bit of BioSemi's status channel that rises when saving goes on after a pause. How long that was is not stored.</summary>
internal static class PauseBit
{
    public const int Value = 1 << 16;

    private const int AllCodeBits = Value - 1;

    /// <summary>The samples at which it rises. It is cleared in the codes.</summary>
    public static List<int> TakeFrom(Span<float> codes, double rate)
    {
        List<int> rises = [];
        bool wasSet = true;
        for (int sample = 0; sample < codes.Length; sample++)
        {
            int code = (int)codes[sample];
            bool isSet = (code & Value) != 0;

            // Other makers' triggers idle at -1, in which every bit is set.
            if (isSet && !wasSet && sample > 1 && (code & AllCodeBits) != AllCodeBits)
                rises.Add(sample);
            if (isSet)
                codes[sample] = code & ~Value;
            wasSet = isSet;
        }

        // Nobody pauses every second, so the bit means something else there.
        return rises.Count > 1 + (codes.Length / rate / 2) ? [] : rises;
    }
}
