namespace Eeg.Data.Tests;

internal static class BidsFiles
{
    /// <summary>Writes an EDF at 2 Hz whose samples hold their own time in seconds.</summary>
    public static string WriteClock(this TempFolder folder, string name, int seconds, string labels = "Fz")
    {
        string[] names = labels.Split(' ');
        float[] times = [.. Enumerable.Range(0, 2 * seconds).Select(at => at / 2f)];
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
        Recording.FromSamples(names, 2, [.. names.SelectMany(_ => times)]).SaveEdf(folder[name]);
        return folder[name];
    }

    /// <summary>Rows are separated by semicolons, and cells by blanks.</summary>
    public static string WriteTable(this TempFolder folder, string name, string rows) =>
        folder.Write(name, rows.Replace(' ', '\t').Replace(';', '\n'));

    public static double FirstTime(this Recording clock) => Math.Round(clock.Values(0)[0], 1);
}
