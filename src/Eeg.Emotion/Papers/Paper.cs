namespace Eeg.Emotion;

/// <summary>One of the five papers, with the experiments behind its tables.</summary>
public sealed class Paper
{
    private readonly Func<Preset, IEnumerable<PaperTable>> tables;

    private Paper(string name, string authors, Func<Preset, IEnumerable<PaperTable>> tables) =>
        (Name, Authors, this.tables) = (name, authors, tables);

    /// <summary><c>bagherzadeh-2023</c>: scalograms into a network and an SVM, on DEAP and MAHNOB-HCI.</summary>
    public static Paper Bagherzadeh2023 { get; } = new("bagherzadeh-2023", "Bagherzadeh et al. (2023)", ScalogramTables.In);

    /// <summary><c>bagherzadeh-2022</c>: dDTF and PDC into four networks, on DEAP and MAHNOB-HCI.</summary>
    public static Paper Bagherzadeh2022 { get; } = new("bagherzadeh-2022", "Bagherzadeh et al. (2022)", ConnectivityTables.In);

    /// <summary><c>aracena-2015</c>: statistics, wavelet energies and a small network, on DEAP.</summary>
    public static Paper Aracena2015 { get; } = new("aracena-2015", "Aracena et al. (2015)", ReplicationTables.In);

    /// <summary><c>zhao-2020</c>: a 3D network on the electrode grid, on DEAP and AMIGOS.</summary>
    public static Paper Zhao2020 { get; } = new("zhao-2020", "Zhao et al. (2020)", GridTables.In);

    /// <summary><c>al-nafjan-2017</c>: frontal asymmetry, and band power into a dense network, on DEAP.</summary>
    public static Paper AlNafjan2017 { get; } = new("al-nafjan-2017", "Al-Nafjan et al. (2017)", SpectralTables.In);

    /// <summary>All five.</summary>
    public static IReadOnlyList<Paper> All { get; } = [Bagherzadeh2023, Bagherzadeh2022, Aracena2015, Zhao2020, AlNafjan2017];

    /// <summary>What <see cref="Named"/> takes.</summary>
    public string Name { get; }

    /// <summary>The names that <see cref="Reproduction.OnlyTable"/> takes.</summary>
    public IReadOnlyList<string> Tables => [.. TablesIn(Preset.Paper).Select(table => table.Name).Distinct()];

    internal string Authors { get; }

    /// <summary>The paper with this name, or the one that a recipe of this name comes from.</summary>
    public static Paper Named(string name)
    {
        bool HasRecipe(Paper paper) =>
            paper.TablesIn(Preset.Paper).SelectMany(table => table.Rows).Any(row => SettingNames.Match(name, row.Recipe.Name));
        return All.FirstOrDefault(paper => SettingNames.Match(name, paper.Name)) ?? All.FirstOrDefault(HasRecipe)
            ?? throw new ArgumentException($"'{name}' is no paper. Choose from: {string.Join(", ", All)}.");
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal PaperTable[] TablesIn(Preset preset) => [.. tables(preset)];
}
