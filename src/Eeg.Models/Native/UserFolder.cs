namespace Eeg.Models;

/// <summary>Where large files that a user asked for are kept.</summary>
internal static class UserFolder
{
    public static string Named(string name) => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "EegEmotion",
        name);
}
