namespace TransducerGen.CompilerServices;

/// <summary>A part of a rule's replacement.</summary>
public sealed class Part
{
    /// <summary>Fixed text.</summary>
    public Part(string text) => Text = text;

    /// <summary>Captured text, under a function of each character.</summary>
    /// <param name="group">0 for the match, and else its place among the groups that a match notes, from 1.</param>
    /// <param name="mapping">The function.</param>
    /// <param name="digits">The least number of digits, for <c>hex</c> and <c>dec</c>.</param>
    public Part(int group, Mapping mapping = Mapping.Identity, int digits = 1) => (Group, Mapping, Digits) = (group, mapping, digits);

    internal string? Text { get; }

    internal int Group { get; }

    internal Mapping Mapping { get; }

    internal int Digits { get; }
}
