namespace Eeg.Models;

/// <summary>A layer of a <see cref="Backbone"/> whose values can be read, or up to which it can be frozen.</summary>
/// <param name="Name">Its name in the papers, such as <c>res2a</c>.</param>
/// <param name="Maps">How many feature maps, or units, it has.</param>
/// <param name="Rows">The height of each map.</param>
/// <param name="Columns">The width of each map.</param>
public sealed record BackboneTap(string Name, int Maps, int Rows, int Columns);
