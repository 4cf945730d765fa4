namespace Eeg.Data;

/// <summary>The events by which formats mark where pieces of signal were joined. They start no trial, and are no class.</summary>
internal static class SeamMarks
{
    // What EEGLAB writes for a boundary where all event types are numbers.
    private const string NumericBoundary = "-99";

    public static bool IsOne(string text) => IsOfEeglab(text) || IsOfBrainVision(text);

    public static bool IsOfEeglab(string text) => text is "boundary" or NumericBoundary;

    public static bool IsOfBrainVision(string text) => text.StartsWith("New Segment/", StringComparison.OrdinalIgnoreCase);
}
