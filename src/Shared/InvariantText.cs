using System.Globalization;

namespace Eeg.Shared;

internal static class InvariantText
{
    /// <summary>An object's text in the invariant culture, which a record's own <c>ToString</c> does not use.</summary>
    public static string Of(object value)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return value.ToString() ?? "";
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
