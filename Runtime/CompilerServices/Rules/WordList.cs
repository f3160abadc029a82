namespace TransducerGen.CompilerServices;

/// <summary>Many literals in an order of preference, matched through a trie. A word's <i>rank</i> is its place in that order.</summary>
/// <param name="packed">
/// A count of pairs, each a character and the one that stands for it in the words; then a count of words, each a count and its characters.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class WordList(string packed)
{
    private Trie? _trie;

    private Trie Words => _trie ??= new(packed);

    /// <summary>Takes the first word after <paramref name="rank"/> that stands at an offset, and sets the rank. Start with -1.</summary>
    /// <returns>The offset after the word, or -1 if there is none.</returns>
    public int Past<TUnit>(ref TUnit input, int at, int length, ref int rank, ref Matches matches)
    {
        var (words, start, best, end) = (Words, at, int.MaxValue, -1);
        for (var node = Trie.Root; node != Trie.None;)
        {
            var (own, firstBelow) = words.RanksAt(node);
            if (own > rank && own < best)
            {
                (best, end) = (own, at);
            }

            if (firstBelow >= best || matches.EndsAt(at, length))
            {
                break;
            }

            node = words.Child(node, words.Fold(matches.Decode(ref input, at, length, out var width)));
            at += width;
        }

        matches.Fuel -= at - start;
        rank = best;
        return end;
    }

    /// <summary>The rank of the word from <paramref name="start"/> to <paramref name="end"/>; -1 if that text is none.</summary>
    public int RankOf<TUnit>(ref TUnit input, int start, int end, ref Matches matches)
    {
        var (words, node) = (Words, Trie.Root);
        for (int width; start < end && node != Trie.None; start += width)
        {
            node = words.Child(node, words.Fold(matches.Decode(ref input, start, end, out width)));
        }

        return node != Trie.None && words.RanksAt(node).Own is not int.MaxValue and var rank ? rank : -1;
    }

    /// <summary>The same for a whole text of code points.</summary>
    internal int RankOf<TUnit>(ref TUnit text, int length)
    {
        var (words, node) = (Words, Trie.Root);
        for (var at = 0; at < length && node != Trie.None;)
        {
            var character = Character.At(ref text, at, length);
            node = words.Child(node, words.Fold(character.Value));
            at += character.Width;
        }

        return node != Trie.None && words.RanksAt(node).Own is not int.MaxValue and var rank ? rank : -1;
    }

    /// <summary>The characters that stand for those of a word in all their cases.</summary>
    internal ReadOnlySpan<int> Spelling(int rank) => Words.Spelling(rank);

    /// <summary>Takes the word of a rank, as a back-reference does. Rank -1 never matches.</summary>
    public int PastWord<TUnit>(ref TUnit input, int at, int length, int rank, ref Matches matches)
    {
        foreach (var character in rank < 0 ? [] : Words.Spelling(rank))
        {
            if (matches.EndsAt(at, length) || Words.Fold(matches.Decode(ref input, at, length, out var width)) != character)
            {
                return -1;
            }

            at += width;
        }

        return rank < 0 ? -1 : at;
    }

    /// <summary>The same, going left.</summary>
    public int BeforeWord<TUnit>(ref TUnit input, int at, int rank, ref Matches matches)
    {
        var spelling = rank < 0 ? [] : Words.Spelling(rank);
        for (var index = spelling.Length - 1; index >= 0; index--)
        {
            if (at == 0 || Words.Fold(matches.DecodeBefore(ref input, at, out var width)) != spelling[index])
            {
                return -1;
            }

            at -= width;
        }

        return rank < 0 ? -1 : at;
    }
}
