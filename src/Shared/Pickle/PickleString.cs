namespace Eeg.Shared;

/// <summary>Pickled text or bytes. It may hold the samples of a whole array, so it stays in the stream unless it is short.</summary>
/// <param name="Offset">Where its bytes start in the stream.</param>
/// <param name="Length">The number of its bytes.</param>
/// <param name="IsUtf8">Whether it was pickled as text rather than as bytes.</param>
/// <param name="Text">What it says; empty if it is longer than <see cref="PickleLimits.NameLength"/>.</param>
internal sealed record PickleString(long Offset, long Length, bool IsUtf8, string Text);
