namespace Eeg.Models;

/// <summary>
/// What stored files call an internal learner, step or renderer, or a property of one. The code can then be renamed, but this text cannot.
/// </summary>
/// <param name="name">The stored name.</param>
/// <param name="inVersion1">The name in format version 1, where that was another.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Property | AttributeTargets.Method)]
internal sealed class StoredNameAttribute(string name, string? inVersion1 = null) : Attribute
{
    public string Name => name;

    public string? InVersion1 => inVersion1;
}
