namespace Eeg.Models;

/// <summary>Marks the path of a file that a stored study knows by its content, so that it may move but not change.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class StoredByContentAttribute : Attribute;
