#pragma once

#include "core/solvers/optimal/branching.h"
#include "core/solvers/optimal/master.h"

namespace railway {

/// The search tree of branch and price. One tree serves every corner of a staircase: a node is
/// solved at one of its corners, and what that shows bounds the others too.
class Tree {
public:
    /// What came of working on a node.
    struct Visit {
        std::vector<Node> successors{}; ///< Its children, and itself for the corners left over.
        std::optional<Layout> layout{};
        std::optional<Branching::Effect> effect{};
        std::optional<Corner> givenUp{};
    };

    Tree(const Problem& problem, std::vector<Corner> corners, std::vector<SharedColumn> columns);

    /// Turns to the corners of a better staircase.
    void aimAt(std::vector<Corner> corners);
    /// The corners aimed at, with the bounds found so far.
    std::vector<Corner> corners() const;
    std::size_t openCount() const { return open_.size(); }

    /// Takes out the nodes to visit next. Each must come back through absorb().
    std::vector<Node> take(int most);
    /// Leaves the tree as it is, so that several threads may call it at once.
    Visit visit(Node node, Work work, Deadline& deadline) const;
    void absorb(Visit visit);

private:
    using Urgency = std::pair<double, double>;

    std::vector<Corner> within(const std::vector<Corner>& older) const;
    Urgency urgencyOf(const Node& node) const;
    bool settle(const Layout& layout, Corner& corner) const;
    void branch(Node& node, const Master& master, const Branch& branch, Visit& visit) const;
    Layout layoutOf(const std::vector<UsedColumn>& solution) const;

    const Problem& problem_;
    Branching branching_;
    std::vector<Corner> corners_;
    std::multimap<Urgency, Node> open_; ///< Equals in the order in which they came.
    std::vector<Corner> givenUp_;
};

} // namespace railway
