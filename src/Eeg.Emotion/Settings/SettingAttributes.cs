namespace Eeg.Emotion;

/// <summary>Marks a setting that leaves the samples as they are, so that recipes which differ only in it share them.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LearningAttribute : Attribute;

/// <summary>The word for a setting's null value, where that is not "none".</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class UnsetAttribute(string word) : Attribute
{
    public string Word => word;
}
