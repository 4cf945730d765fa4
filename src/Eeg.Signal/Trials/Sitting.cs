using System.Collections.Concurrent;

namespace Eeg.Signal;

/// <summary>What else a study has of one person in one session, for a cleaning that must not differ from trial to trial.</summary>
/// <param name="trials">Their trials of that session, without labels.</param>
/// <param name="rest">Reads all their rest.</param>
/// <param name="hash">What tells those signals from any others.</param>
internal sealed class Sitting(IReadOnlyList<Trial> trials, Func<IReadOnlyList<Recording>> rest, string hash)
{
    private readonly ConcurrentDictionary<object, Lazy<EyeCleaning>> fits = [];

    public IReadOnlyList<Trial> Trials => trials;

    public string Hash => hash;

    public IReadOnlyList<Recording> ReadRest() => rest();

    /// <summary>Fits once for each key, whichever trial asks first.</summary>
    public EyeCleaning FitOnce(object key, Func<EyeCleaning> fit) => fits.GetOrAdd(key, _ => new Lazy<EyeCleaning>(fit)).Value;
}
