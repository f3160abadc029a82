using System.Text;

namespace TransducerGen.Core.Machines;

/// <summary>
/// A concatenation of items: the right side of an update, or an output. Neighbouring literals are joined and none is empty.
/// </summary>
public sealed record Word
{
    // Computed on first use. A literal can be long, and one word is hashed for every class and state that shares it.
    private int _hash;

    private Word(EquatableArray<Item> items) => Items = items;

    public static Word Empty { get; } = new([]);

    public EquatableArray<Item> Items { get; }

    public bool IsEmpty => Items.IsEmpty;

    /// <summary>The registers that it reads, in order and with repeats.</summary>
    public IEnumerable<int> Registers => Items.OfType<RegisterItem>().Select(item => item.Register);

    /// <summary>Its calls, with those inside their arguments.</summary>
    public IEnumerable<CallItem> Calls => Items.OfType<CallItem>().SelectMany(call => call.Argument.Calls.Append(call));

    public static Word OfRegister(int register) => new([new RegisterItem(register)]);

    public static Word Of(params IEnumerable<Item> items)
    {
        var joined = new List<Item>();
        var text = new StringBuilder();
        foreach (var item in items)
        {
            if (item is not LiteralItem literal)
            {
                EndLiteral();
                joined.Add(item);
            }
            else if (literal.Text.Length > 0)
            {
                // Two lone surrogates must not become a pair: in UTF-8 they are two replacement characters.
                if (text.Length > 0 && char.IsSurrogatePair(text[^1], literal.Text[0]))
                {
                    EndLiteral();
                }

                text.Append(literal.Text);
            }
        }

        EndLiteral();
        return joined.Count == 0 ? Empty : new(joined.ToEquatableArray());

        void EndLiteral()
        {
            if (text.Length > 0)
            {
                joined.Add(new LiteralItem(text.ToString()));
                text.Clear();
            }
        }
    }

    public static Word Concat(params IEnumerable<Word> words) => Of(words.SelectMany(word => word.Items));

    /// <summary>Puts a word in the place of each register.</summary>
    public Word Substitute(Func<int, Word> valueOf) =>
        Of(Items.SelectMany<Item, Item>(item => item is RegisterItem read ? valueOf(read.Register).Items : [item]));

    public bool Equals(Word? other) => other is not null && Items == other.Items;

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = Items.GetHashCode();

    public override string ToString() => string.Join(" ", Items);
}
