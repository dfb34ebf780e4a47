// Numbers a block's program as its reader sees it: the block's lines on show, and then all the rest.
#pragma once

#include "api/notes.h"

namespace parley::notes {

// Fills in the set-up of `shown`, and makes its analysis count lines in that way.
void layOut(ShownBlock& shown, const std::vector<NoteBlock>& blocks, uint32_t block,
            const std::vector<uint32_t>& hiddenLines);

}  // namespace parley::notes
