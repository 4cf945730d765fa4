namespace Eeg.Shared;

/// <summary>Bounds on what any pickle may ask for, all well above real files.</summary>
internal static class PickleLimits
{
    /// <summary>This bounds the stack and the memo too, since an instruction adds at most one entry to either.</summary>
    public const int Instructions = 5_000_000;

    /// <summary>The containers that may be open at once, each begun by a mark.</summary>
    public const int Nesting = 1000;

    /// <summary>The bytes of a name or a key. A longer string is never loaded by the reader.</summary>
    public const int NameLength = 1000;

    /// <exception cref="InvalidDataException">The count is above the limit.</exception>
    public static void Check(int count, int limit, string what)
    {
        if (count > limit)
        {
            throw new InvalidDataException(
                Invariant($"it declares {count:N0} {what}, and the limit is {limit:N0}. It is damaged, or must be split."));
        }
    }
}
