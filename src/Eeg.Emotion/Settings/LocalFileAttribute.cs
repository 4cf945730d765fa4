namespace Eeg.Emotion;

/// <summary>
/// Marks a setting that is the path of a file which training reads. The file may move, so its path is in no stored name or recogniser.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LocalFileAttribute : Attribute;
