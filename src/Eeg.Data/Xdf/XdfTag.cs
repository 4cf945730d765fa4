namespace Eeg.Data;

/// <summary>The kinds of chunk in an XDF file.</summary>
internal enum XdfTag : ushort
{
    FileHeader = 1,
    StreamHeader,
    Samples,
    ClockOffset,
    Boundary,
    StreamFooter,
}
