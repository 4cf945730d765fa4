namespace Eeg.Emotion;

/// <summary>A raw recording of one class, with the rest before it if the recipe subtracts that.</summary>
internal sealed record Lesson(string Label, Recording Signal, Recording? Baseline = null)
{
    /// <summary>The class's place, whatever its case, as in a manifest.</summary>
    public static int IndexOf(string label, IReadOnlyList<string> classes)
    {
        ArgumentNullException.ThrowIfNull(label);
        List<string> known = [.. classes];
        int index = known.IndexOf(label);
        if (index < 0)
            index = known.FindIndex(name => name.Equals(label.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw new EegException($"The recogniser has no class '{label}'. It knows {string.Join(", ", classes)}.");
    }
}
