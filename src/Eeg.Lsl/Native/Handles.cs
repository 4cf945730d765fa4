using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Eeg.Lsl;

internal sealed class InfoHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    public InfoHandle(nint info)
        : this() => SetHandle(info);

    /// <exception cref="InvalidDataException">Its sender describes it wrongly.</exception>
    public StreamHeader ReadHeader()
    {
        nint xml = LibLsl.GetXml(this);
        try
        {
            return StreamHeader.Parse("The stream", Marshal.PtrToStringUTF8(xml) ?? "");
        }
        finally
        {
            LibLsl.DestroyString(xml);
        }
    }

    protected override bool ReleaseHandle()
    {
        LibLsl.DestroyInfo(handle);
        return true;
    }
}

internal sealed class InletHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        // liblsl can hang here for good if the sender went while it was being asked for its header.
        nint inlet = handle;
        var closing = new Thread(() => LibLsl.DestroyInlet(inlet)) { IsBackground = true };
        closing.Start();
        closing.Join(TimeSpan.FromSeconds(1));
        return true;
    }
}

internal sealed class OutletHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        LibLsl.DestroyOutlet(handle);
        return true;
    }
}
