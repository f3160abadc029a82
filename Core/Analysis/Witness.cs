using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Analysis;

/// <summary>An input that shows something about a machine.</summary>
public sealed record Witness(EquatableArray<int> Characters)
{
    public bool IsEmpty => Characters.IsEmpty;

    /// <summary>Null if no string has these characters, because two lone surrogates among them would become a pair.</summary>
    public string? Text => Pieces() is [var whole] ? whole : null;

    public static Witness Of(IEnumerable<int> characters) => new(characters.ToEquatableArray());

    /// <summary>The text, cut between any two lone surrogates that would become a pair.</summary>
    public List<string> Pieces()
    {
        var pieces = new List<string>();
        var start = 0;
        for (var end = 1; end < Characters.Count; end++)
        {
            if (char.IsSurrogatePair(CodePoints.ToText(Characters[end - 1])[^1], CodePoints.ToText(Characters[end])[0]))
            {
                pieces.Add(Between(start, end));
                start = end;
            }
        }

        pieces.Add(Between(start, Characters.Count));
        return pieces;
    }

    private string Between(int start, int end) =>
        string.Concat(Enumerable.Range(start, end - start).Select(i => CodePoints.ToText(Characters[i])));
}
