using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Eeg.Emotion;

/// <summary>One property that can be set by name, of a recipe or of a record inside it.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Owner">The record that has it.</param>
/// <param name="Property">The property.</param>
/// <param name="Rebuild">Makes the recipe in which a changed copy takes the owner's place.</param>
internal sealed record Setting(string Name, object Owner, PropertyInfo Property, Func<object, object> Rebuild)
{
    public string Text => SettingText.Format(Property.GetValue(Owner), Property, Descriptions.CurrentVersion);

    /// <summary>What <c>with</c> does, for a record whose type is known only now.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Trimming.OwnParts)]
    public static object CopyWith(object record, PropertyInfo property, object? value)
    {
        object copy = record is Recipe recipe ? recipe with { } : record.GetType().GetMethod("<Clone>$")!.Invoke(record, null)!;
        property.SetValue(copy, value, BindingFlags.DoNotWrapExceptions, null, null, null);
        return copy;
    }

    /// <summary>Native code does not know it. Only stored studies depend on it, and recognisers do not.</summary>
    public static int PlaceInSource(PropertyInfo property) => property.HasMetadataToken() ? property.MetadataToken : 0;

    public Recipe With(string value)
    {
        try
        {
            return (Recipe)Rebuild(CopyWith(Owner, Property, SettingText.Parse(value, Property)));
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            string reason = error.Message.Replace($" (Parameter '{Property.Name}')", "", StringComparison.Ordinal);
            throw new ArgumentException($"The setting {Name} cannot be '{value}'. {reason}", error);
        }
    }
}
