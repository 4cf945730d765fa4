using System.Runtime.InteropServices;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]

namespace Eeg.Lsl;

/// <summary>The functions of liblsl's C API that we use. <see cref="LslLibrary.EnsureLoaded"/> must come before the first.</summary>
internal static partial class LibLsl
{
    public const string Name = "lsl";

    public const int TimedOut = -1;
    public const int Lost = -2;

    public const int Float32 = 1;
    public const int Text = 3;

    [LibraryImport(Name, EntryPoint = "lsl_local_clock")]
    public static partial double LocalClock();

    [LibraryImport(Name, EntryPoint = "lsl_resolve_all")]
    public static partial int ResolveAll([Out] nint[] found, uint room, double seconds);

    [LibraryImport(Name, EntryPoint = "lsl_create_streaminfo", StringMarshalling = StringMarshalling.Utf8)]
    public static partial InfoHandle CreateInfo(string name, string type, int channels, double rate, int format, string sourceId);

    [LibraryImport(Name, EntryPoint = "lsl_destroy_streaminfo")]
    public static partial void DestroyInfo(nint info);

    [LibraryImport(Name, EntryPoint = "lsl_get_xml")]
    public static partial nint GetXml(InfoHandle info);

    [LibraryImport(Name, EntryPoint = "lsl_destroy_string")]
    public static partial void DestroyString(nint text);

    [LibraryImport(Name, EntryPoint = "lsl_get_desc")]
    public static partial nint GetDescription(InfoHandle info);

    [LibraryImport(Name, EntryPoint = "lsl_append_child", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendChild(nint element, string name);

    [LibraryImport(Name, EntryPoint = "lsl_append_child_value", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint AppendChildValue(nint element, string name, string value);

    [LibraryImport(Name, EntryPoint = "lsl_create_inlet")]
    public static partial InletHandle CreateInlet(InfoHandle info, int bufferSeconds, int longestChunk, int recovers);

    [LibraryImport(Name, EntryPoint = "lsl_destroy_inlet")]
    public static partial void DestroyInlet(nint inlet);

    [LibraryImport(Name, EntryPoint = "lsl_get_fullinfo")]
    public static partial InfoHandle GetFullInfo(InletHandle inlet, double seconds, out int error);

    [LibraryImport(Name, EntryPoint = "lsl_open_stream")]
    public static partial void OpenStream(InletHandle inlet, double seconds, out int error);

    [LibraryImport(Name, EntryPoint = "lsl_time_correction")]
    public static partial double TimeCorrection(InletHandle inlet, double seconds, out int error);

    [LibraryImport(Name, EntryPoint = "lsl_pull_sample_d")]
    public static partial double PullSample(InletHandle inlet, Span<double> values, int count, double seconds, out int error);

    [LibraryImport(Name, EntryPoint = "lsl_pull_sample_str")]
    public static partial double PullTexts(InletHandle inlet, Span<nint> texts, int count, double seconds, out int error);

    [LibraryImport(Name, EntryPoint = "lsl_create_outlet")]
    public static partial OutletHandle CreateOutlet(InfoHandle info, int chunkSize, int bufferSeconds);

    [LibraryImport(Name, EntryPoint = "lsl_destroy_outlet")]
    public static partial void DestroyOutlet(nint outlet);

    [LibraryImport(Name, EntryPoint = "lsl_have_consumers")]
    public static partial int HaveConsumers(OutletHandle outlet);

    // C's unsigned long has 32 bits on Windows, and 64 elsewhere.
    [LibraryImport(Name, EntryPoint = "lsl_push_chunk_ftn")]
    public static partial int PushChunk(OutletHandle outlet, ReadOnlySpan<float> values, CULong count, ReadOnlySpan<double> stamps);

    [LibraryImport(Name, EntryPoint = "lsl_push_sample_strt", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PushTexts(OutletHandle outlet, [In] string[] texts, double stamp);
}
