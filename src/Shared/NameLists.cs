namespace Eeg.Shared;

internal static class NameLists
{
    /// <summary>Names for a message, as in "Fp1, Fp2 and 30 more".</summary>
    public static string Abridged(IReadOnlyCollection<string> names, int most = 3)
    {
        string listed = string.Join(", ", names.Take(most));
        return names.Count > most ? Invariant($"{listed} and {names.Count - most} more") : listed;
    }
}
