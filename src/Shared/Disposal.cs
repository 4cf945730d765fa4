namespace Eeg.Shared;

/// <summary>Models and transforms are disposable only where they hold native memory.</summary>
internal static class Disposal
{
    public static void DisposeIfNeeded(this object? owned) => (owned as IDisposable)?.Dispose();

    /// <summary>Builds something that will own a model or transform, and releases that if the building fails.</summary>
    public static TResult HandTo<T, TResult>(this T owned, Func<T, TResult> build)
    {
        try
        {
            return build(owned);
        }
        catch
        {
            owned.DisposeIfNeeded();
            throw;
        }
    }
}
