export { Popover as HeaderPopover } from '../../ui/Popover.tsx';
