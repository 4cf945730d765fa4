namespace Eeg.Shared;

internal static class Counts
{
    /// <summary>As in "1 trial" and "2 people".</summary>
    public static string Of(long count, string one, string? several = null) =>
        FormattableString.Invariant($"{count} {(count == 1 ? one : several ?? one + "s")}");

    public static string OfPeople(int count) => Of(count, "person", "people");
}
