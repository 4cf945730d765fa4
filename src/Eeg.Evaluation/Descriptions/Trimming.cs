namespace Eeg.Evaluation;

internal static class Trimming
{
    public const string OwnParts =
        "Only a user's own parts are read in this way. If trimming changes one, it no longer matches what is stored, and loading says so.";
}
