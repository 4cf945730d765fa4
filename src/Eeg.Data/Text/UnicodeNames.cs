using System.Text;

namespace Eeg.Data;

/// <summary>Evens out the ways in which systems encode the same name.</summary>
internal static class UnicodeNames
{
    /// <summary>Text without the differences that a person would not see as another name.</summary>
    public static string Fold(string name) => Compose(name, NormalizationForm.FormKC).ToUpperInvariant();

    /// <summary>Joins letters to their accents, which macOS stores apart.</summary>
    public static string Compose(string text, NormalizationForm form = NormalizationForm.FormC)
    {
        // Normalize throws on a lone surrogate or a noncharacter.
        bool mayBeInvalid = text.Any(letter => char.IsSurrogate(letter) || letter >= '\uFFFE');
        return mayBeInvalid ? text : text.Normalize(form);
    }
}
